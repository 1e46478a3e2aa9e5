' The buttons of the Solar tab. Whatever acts is a Sub, which no cell can call.
Option Explicit

Public Sub SolarButton(control As IRibbonControl)
    On Error GoTo failed
    Select Case control.ID
        Case "solarReport": RunReport False
        Case "solarReportWithFiles": RunReport True
        Case "solarWhy": ExplainCell
        Case "solarEnterAgain": EnterBookAgain
        Case "solarHelp": ShowHelp
        Case "solarSelfCheck": OpenCopy Array("self-check")
        Case Else
            If control.ID Like "solarFromFiles*" Then NewFromFiles control.Tag Else OpenCopy Array("template", control.Tag)
    End Select
    Exit Sub
failed:
    Tell Err.Description
End Sub

Private Sub OpenCopy(ByVal request As Variant)
    Dim file As String, entered As Long, refused As Long
    AskPython request, file
    EnterAgain Workbooks.Add(file), entered, refused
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
    Tell "Formulas entered again: " & entered & "." & IIf(refused > 0, " Left as they were: " & refused & ". Their sheet is protected, or they are long array formulas: press F2 and Ctrl+Shift+Enter on those.", "")
End Sub

Private Sub ShowHelp()
    Dim typed As String, file As String
    If Not ActiveCell Is Nothing Then typed = ActiveCell.Formula
    AskPython Array("help", typed), file
    ThisWorkbook.FollowHyperlink file
End Sub
