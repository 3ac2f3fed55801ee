//! flags: --target=i686-pc-windows-msvc
__declspec(noreturn) void __cdecl fail(void);
int __stdcall risky(void);

__declspec(dllexport) unsigned __int64 __fastcall widths(int wanted) {
    unsigned __int8 small = (unsigned __int8)-1;
    unsigned __int64 large;
    if (wanted)
        large = small;              //! range small: 255
    else
        fail();
    return large;
}

int handled(void) {
    int stage = 0;
    __try {
        risky();
        stage = 1;
        risky();
        __leave;
    } __except (1) {
        return stage;               //! reachable
    }
    return stage;
}

int assembly(void) {
    int first, second;
    __asm { mov first, eax }
    __asm mov second, ebx
    return first + second;
}

_Check_return_ _Success_(return != 0) BOOL WINAPI annotated(HANDLE handle) {
    int unset;
    return unset;                   //! uninitialized unset
}
