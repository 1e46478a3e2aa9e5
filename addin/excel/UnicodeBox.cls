' MsgBox turns what the system code page lacks, such as Greek letters, into question marks.
Option Explicit

Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal text As LongPtr, ByVal title As LongPtr, ByVal style As Long) As Long

Public Function Show(ByVal text As String, ByVal style As Long) As Long
    Dim title As String
    title = "Solar"
    Show = MessageBoxW(Application.Hwnd, StrPtr(text), StrPtr(title), style)
End Function
