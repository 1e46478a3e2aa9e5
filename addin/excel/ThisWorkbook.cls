' Puts the help into Insert Function. MacroOptions fails while no workbook is visible, as when Excel loads its add-ins,
' so it is tried again as each workbook is activated until it works.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Set host = Application
    TryToRegisterHelp
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    TryToRegisterHelp
End Sub

Private Sub TryToRegisterHelp()
    On Error GoTo later
    RegisterHelp
    Set host = Nothing
later:
    ThisWorkbook.Saved = True
End Sub
