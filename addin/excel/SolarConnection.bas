' The one connection to Python.
Option Explicit
Option Private Module

' Without a pause, a broken installation would be started again for every cell of a sheet.
Private Const PAUSE_SECONDS As Long = 10

Private connected As Object
Private lastFailure As String
Private failedAt As Date
Private attempts As Long

Public Function XLPy() As Object
    If connected Is Nothing Then Connect
    Set XLPy = connected
End Function

' Lets go of the server if the error says that it has died, so that the next call starts another.
Public Function ServerHasDied(ByVal errorCode As Long) As Boolean
    Select Case errorCode
        Case 462, &H800706BA, &H800706BE, &H80010007, &H80010012, &H80010108
            Set connected = Nothing
            ServerHasDied = True
    End Select
End Function

Private Sub Connect()
    If lastFailure = "" Or Abs(DateDiff("s", failedAt, Now)) >= PAUSE_SECONDS Then TryToStart
    If connected Is Nothing Then Err.Raise vbObjectError + 2, "solarfuncs", lastFailure & " Run: solarfuncs doctor"
End Sub

Private Sub TryToStart()
    Dim server As XlwingsServer
    On Error GoTo failed
    Set server = New XlwingsServer
    attempts = attempts + 1
    Set connected = server.Start(attempts)
    lastFailure = ""
    Exit Sub
failed:
    lastFailure = "Python did not start. " & Err.Description
    failedAt = Now
End Sub
