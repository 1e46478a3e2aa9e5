Option Explicit

Private Sub Workbook_Open()
    SolarRegisterHelp
End Sub
