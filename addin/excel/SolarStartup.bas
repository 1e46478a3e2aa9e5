' Puts the help into Insert Function. MacroOptions fails with "Cannot edit a macro on a hidden workbook" while no
' workbook is visible, as when Excel loads its add-ins or shows its start screen, so this waits for one.
Option Explicit

Public Sub SolarRegisterHelp()
    ' The functions work without their help, so a failure must not stop Excel with a dialog.
    On Error Resume Next
    If ActiveWorkbook Is Nothing Then
        Application.OnTime Now + TimeSerial(0, 0, 2), "'" & ThisWorkbook.Name & "'!SolarRegisterHelp"
        ' Protected View may refuse the timer.
        If Err.Number = 0 Then Exit Sub
        Err.Clear
    End If
    RegisterHelp
    If Err.Number <> 0 Then
        ThisWorkbook.IsAddin = False
        RegisterHelp
        ThisWorkbook.IsAddin = True
    End If
    ThisWorkbook.Saved = True
End Sub
