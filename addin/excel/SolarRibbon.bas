' The buttons of the Solar tab. Whatever acts is a Sub, which no cell can call.
Option Explicit

Public Sub SolarButton(control As IRibbonControl)
    On Error GoTo failed
    Select Case control.ID
        Case "solarReport": RunReport
        Case "solarWhy": ExplainCell
        Case "solarEnterAgain": EnterBookAgain
        Case "solarHelp": ShowHelp
        Case "solarSelfCheck": OpenCopy Array("self-check")
        Case Else: OpenCopy Array("template", control.Tag)
    End Select
    Exit Sub
failed:
    Tell Err.Description
    Application.StatusBar = False
End Sub

Private Sub OpenCopy(ByVal request As Variant)
    Dim file As String, entered As Long, refused As Long
    AskPython request, file
    EnterAgain Workbooks.Add(file), entered, refused
End Sub

' The report reads a copy, so that it sees unsaved changes and the workbook may live on SharePoint.
Private Sub RunReport()
    Dim book As Workbook, chosen As Variant, scratch As String, file As String, entered As Long, refused As Long
    NeedCell
    Set book = ActiveWorkbook
    chosen = Application.GetSaveAsFilename("report.xlsx", "Excel workbook (*.xlsx), *.xlsx")
    If VarType(chosen) <> vbString Then Exit Sub
    Application.StatusBar = "Running the report..."
    Application.Calculate
    AskPython Array("place-for-copy", book.Path, book.Name), scratch
    book.SaveCopyAs scratch
    AskPython Array("report", scratch, chosen, book.FullName), file
    Application.StatusBar = False
    EnterAgain Workbooks.Open(file), entered, refused
End Sub

Private Sub ExplainCell()
    Dim target As Object, found As String
    NeedCell
    Set target = ActiveCell
    If Spills(target) Then
        Set target = target.SpillParent
    ElseIf target.HasArray Then
        Set target = target.CurrentArray
    End If
    CollectReasons target, found
    If found <> "" Then
        Tell found
    ElseIf IsError(ActiveCell.Value2) Then
        Tell "No solar function reported a fault here. For #NAME?, choose Re-enter formulas; otherwise look at the cells that this one uses."
    Else
        Tell "This cell has no error."
    End If
End Sub

Private Sub EnterBookAgain()
    Dim entered As Long, refused As Long
    NeedCell
    EnterAgain ActiveWorkbook, entered, refused
    Tell "Formulas entered again: " & entered & "." & IIf(refused > 0, " Left as they were: " & refused & ". Is their sheet protected?", "")
End Sub

Private Sub ShowHelp()
    Dim typed As String, file As String
    If Not ActiveCell Is Nothing Then typed = ActiveCell.Formula
    AskPython Array("help", typed), file
    ThisWorkbook.FollowHyperlink file
End Sub

Private Sub NeedCell()
    If ActiveCell Is Nothing Then Err.Raise vbObjectError + 4, "solarfuncs", "Open a workbook and select a cell first."
End Sub

Private Sub AskPython(ByVal request As Variant, ByRef file As String)
    Dim reply As Variant, errorCode As Long, cause As String
    On Error GoTo failed
    reply = XLPy.CallUDF("solarfuncs.addin.ribbon", "perform", request, Nothing, Nothing)
    If reply(1) <> "" Then Err.Raise vbObjectError + 5, "solarfuncs", reply(1)
    file = reply(0)
    Exit Sub
failed:
    errorCode = Err.Number
    cause = Err.Description
    If ServerHasDied(errorCode) Then cause = "Python had stopped. Please try again."
    Err.Raise errorCode, "solarfuncs", cause
End Sub

Private Sub Tell(ByVal message As String)
    Dim box As UnicodeBox
    Set box = New UnicodeBox
    box.Show message
End Sub
