' Running a report. Python runs it apart, and a timer asks how far it is, so Excel stays free meanwhile.
Option Explicit
Option Private Module

Private job As String

' The report reads a copy, so that it sees unsaved changes.
Public Sub RunReport(ByVal withFiles As Boolean)
    Dim book As Workbook, files As String, result As String, scratch As String, suggested As String
    If job <> "" Then
        OfferToStop
        Exit Sub
    End If
    NeedCell
    Set book = ActiveWorkbook
    If withFiles Then ChooseFiles "Choose the input files", files
    If withFiles And files = "" Then Exit Sub
    AskPython Array("name-for-result", book.Path, book.Name), suggested
    ChooseResult suggested, result
    If result = "" Then Exit Sub
    Application.Calculate
    AskPython Array("place-for-copy", book.Path, book.Name), scratch
    book.SaveCopyAs scratch
    AskPython Array("start-report", scratch, result, book.FullName, files), job
    SolarWatchReport
End Sub

Public Sub NewFromFiles(ByVal report As String)
    Dim files As String, result As String
    If job <> "" Then
        OfferToStop
        Exit Sub
    End If
    ChooseFiles "Choose the input files of the " & report & " report", files
    If files = "" Then Exit Sub
    ChooseResult report & ".xlsx", result
    If result = "" Then Exit Sub
    AskPython Array("start-report", report, result, "", files), job
    SolarWatchReport
End Sub

' Python answers in lines: the state, the result's path, and what to tell the user.
Public Sub SolarWatchReport()
    Dim reply As String, parts() As String, files As String, entered As Long, refused As Long, cause As String
    If job = "" Then Exit Sub
    On Error GoTo failed
    AskPython Array("report-state", job), reply
    parts = Split(reply, vbLf, 3)
    If parts(0) = "done" Then
        Finish
        EnterAgain Workbooks.Open(parts(1)), entered, refused
        If parts(2) <> "" Then Tell parts(2)
        Exit Sub
    End If
    Application.StatusBar = parts(2)
    If parts(0) = "needs-files" Then
        ChooseFiles parts(2), files
        AskPython Array("supply-files", job, files), reply
    End If
    Application.OnTime Now + TimeSerial(0, 0, 1), "'" & ThisWorkbook.Name & "'!SolarWatchReport"
    Exit Sub
failed:
    cause = Err.Description
    Finish
    Tell cause
End Sub

Private Sub OfferToStop()
    Dim agreed As Boolean, reply As String, stopped As String
    Confirm "A report is still running. Stop it?", agreed
    If Not agreed Or job = "" Then Exit Sub
    stopped = job
    Finish
    AskPython Array("stop-report", stopped), reply
End Sub

Private Sub Finish()
    job = ""
    Application.StatusBar = False
End Sub
