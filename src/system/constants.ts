// The values of the host's own C headers: Linux's first, then those of macOS and the BSDs. On Windows the terminal
// flags are 0, and elsewhere the console flags are.
const flag = (linux: number, bsd: number): number =>
  process.platform === 'win32' ? 0 : process.platform === 'linux' ? linux : bsd;
const console_flag = (value: number): number => (process.platform === 'win32' ? value : 0);

/** Ignore a break. @category Flags */
export const I_IGNBRK: number = flag(0x1, 0x1);
/** A break interrupts. @category Flags */
export const I_BRKINT: number = flag(0x2, 0x2);
/** Ignore bytes with parity errors. @category Flags */
export const I_IGNPAR: number = flag(0x4, 0x4);
/** Mark parity errors. @category Flags */
export const I_PARMRK: number = flag(0x8, 0x8);
/** Check parity. @category Flags */
export const I_INPCK: number = flag(0x10, 0x10);
/** Strip the eighth bit. @category Flags */
export const I_ISTRIP: number = flag(0x20, 0x20);
/** Read LF as CR. @category Flags */
export const I_INLCR: number = flag(0x40, 0x40);
/** Ignore CR. @category Flags */
export const I_IGNCR: number = flag(0x80, 0x80);
/** Read CR as LF. @category Flags */
export const I_ICRNL: number = flag(0x100, 0x100);
/** Ctrl+S and Ctrl+Q stop and start output. @category Flags */
export const I_IXON: number = flag(0x400, 0x200);
/** Any key starts output again. @category Flags */
export const I_IXANY: number = flag(0x800, 0x800);
/** Send stop and start as the input fills. @category Flags */
export const I_IXOFF: number = flag(0x1000, 0x400);
/** Ring when the input is full. @category Flags */
export const I_IMAXBEL: number = flag(0x2000, 0x2000);
/** Process output. @category Flags */
export const O_OPOST: number = flag(0x1, 0x1);
/** Write LF as CRLF. @category Flags */
export const O_ONLCR: number = flag(0x4, 0x2);
/** Write CR as LF. @category Flags */
export const O_OCRNL: number = flag(0x8, 0x10);
/** Write no CR in the first column. @category Flags */
export const O_ONOCR: number = flag(0x10, 0x20);
/** LF also returns the carriage. @category Flags */
export const O_ONLRET: number = flag(0x20, 0x40);
/** Delay by fill characters. @category Flags */
export const O_OFILL: number = flag(0x40, 0x80);
/** The fill character is DEL. @category Flags */
export const O_OFDEL: number = flag(0x80, 0x20000);
/** Ctrl+C and Ctrl+Z send signals. @category Flags */
export const L_ISIG: number = flag(0x1, 0x80);
/** Read by lines, with editing. @category Flags */
export const L_ICANON: number = flag(0x2, 0x100);
/** Show what is typed. @category Flags */
export const L_ECHO: number = flag(0x8, 0x8);
/** Backspace erases on the screen. @category Flags */
export const L_ECHOE: number = flag(0x10, 0x2);
/** Show the killing of a line. @category Flags */
export const L_ECHOK: number = flag(0x20, 0x4);
/** Show LF even without `L_ECHO`. @category Flags */
export const L_ECHONL: number = flag(0x40, 0x10);
/** Keep the queues at a signal. @category Flags */
export const L_NOFLSH: number = flag(0x80, 0x80000000);
/** Stop a background job that writes. @category Flags */
export const L_TOSTOP: number = flag(0x100, 0x400000);
/** Show control characters as `^X`. @category Flags */
export const L_ECHOCTL: number = flag(0x200, 0x40);
/** Print what is erased. @category Flags */
export const L_ECHOPRT: number = flag(0x400, 0x20);
/** Killing a line erases it. @category Flags */
export const L_ECHOKE: number = flag(0x800, 0x1);
/** Output is being discarded. @category Flags */
export const L_FLUSHO: number = flag(0x1000, 0x800000);
/** Show pending input again. @category Flags */
export const L_PENDIN: number = flag(0x4000, 0x20000000);
/** Ctrl+V and other extended editing. @category Flags */
export const L_IEXTEN: number = flag(0x8000, 0x400);

/** Change the settings now. @category Flags */
export const TCSANOW = 0;
/** Change the settings once output is written. @category Flags */
export const TCSADRAIN = 1;
/** As `TCSADRAIN`, and discard unread input. @category Flags */
export const TCSAFLUSH = 2;
/** The Windows code page for UTF-8. @category Flags */
export const CODEPAGE_UTF8 = 65001;

/** An input mode of the Windows console. @category Flags */
export const CIF_PROCESSED_INPUT: number = console_flag(0x1);
/** An input mode of the Windows console. @category Flags */
export const CIF_LINE_INPUT: number = console_flag(0x2);
/** An input mode of the Windows console. @category Flags */
export const CIF_ECHO_INPUT: number = console_flag(0x4);
/** An input mode of the Windows console. @category Flags */
export const CIF_WINDOW_INPUT: number = console_flag(0x8);
/** An input mode of the Windows console. @category Flags */
export const CIF_MOUSE_INPUT: number = console_flag(0x10);
/** An input mode of the Windows console. @category Flags */
export const CIF_INSERT_MODE: number = console_flag(0x20);
/** An input mode of the Windows console. @category Flags */
export const CIF_QUICK_EDIT_MODE: number = console_flag(0x40);
/** An input mode of the Windows console. @category Flags */
export const CIF_EXTENDED_FLAGS: number = console_flag(0x80);
/** An input mode of the Windows console. @category Flags */
export const CIF_AUTO_POSITION: number = console_flag(0x100);
/** An input mode of the Windows console. @category Flags */
export const CIF_VIRTUAL_TERMINAL_INPUT: number = console_flag(0x200);
/** An output mode of the Windows console. @category Flags */
export const COF_PROCESSED_OUTPUT: number = console_flag(0x1);
/** An output mode of the Windows console. @category Flags */
export const COF_WRAP_AT_EOL_OUTPUT: number = console_flag(0x2);
/** An output mode of the Windows console. @category Flags */
export const COF_VIRTUAL_TERMINAL_PROCESSING: number = console_flag(0x4);
/** An output mode of the Windows console. @category Flags */
export const COF_DISABLE_NEWLINE_AUTO_RETURN: number = console_flag(0x8);
/** An output mode of the Windows console. @category Flags */
export const COF_LVB_GRID_WORLDWIDE: number = console_flag(0x10);
