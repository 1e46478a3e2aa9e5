' Asking Python and asking the user. All are Subs, which no cell can call.
Option Explicit
Option Private Module

Public Sub AskPython(ByVal request As Variant, ByRef answered As String)
    Dim reply As Variant, errorCode As Long, cause As String
    On Error GoTo failed
    reply = XLPy.CallUDF("solarfuncs.addin.ribbon", "perform", request, Nothing, Nothing)
    If reply(1) <> "" Then Err.Raise vbObjectError + 5, "solarfuncs", reply(1)
    answered = reply(0)
    Exit Sub
failed:
    errorCode = Err.Number
    cause = Err.Description
    If ServerHasDied(errorCode) Then cause = "Python had stopped. Please try again."
    Err.Raise errorCode, "solarfuncs", cause
End Sub

Public Sub Tell(ByVal message As String)
    Dim box As UnicodeBox
    Set box = New UnicodeBox
    box.Show message, vbInformation
End Sub

Public Sub Confirm(ByVal question As String, ByRef agreed As Boolean)
    Dim box As UnicodeBox
    Set box = New UnicodeBox
    agreed = (box.Show(question, vbQuestion + vbYesNo + vbDefaultButton2) = vbYes)
End Sub

' `files` has one path on each line, and is empty if the user cancels.
Public Sub ChooseFiles(ByVal question As String, ByRef files As String)
    Dim chosen As Variant
    files = ""
    chosen = Application.GetOpenFilename(Title:=question, MultiSelect:=True)
    If IsArray(chosen) Then files = Join(chosen, vbLf)
End Sub

' Excel's dialog does not ask before it gives the name of a file that exists.
Public Sub ChooseResult(ByVal suggested As String, ByRef file As String)
    Dim chosen As Variant, question As String, agreed As Boolean
    file = ""
    chosen = Application.GetSaveAsFilename(suggested, "Excel workbook (*.xlsx), *.xlsx")
    If VarType(chosen) <> vbString Then Exit Sub
    AskPython Array("question-before-saving", chosen), question
    agreed = True
    If question <> "" Then Confirm question, agreed
    If agreed Then file = chosen
End Sub

Public Sub NeedCell()
    If ActiveCell Is Nothing Then Err.Raise vbObjectError + 4, "solarfuncs", "Open a workbook and select a cell first."
End Sub
