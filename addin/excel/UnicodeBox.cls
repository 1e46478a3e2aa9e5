' MsgBox turns what the system code page lacks, such as Greek letters, into question marks.
Option Explicit

Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal text As LongPtr, ByVal title As LongPtr, ByVal style As Long) As Long

Public Sub Show(ByVal text As String)
    Dim title As String
    title = "Solar"
    MessageBoxW Application.Hwnd, StrPtr(text), StrPtr(title), vbInformation
End Sub
