"""Runs a command on a new pseudo-terminal of 30 by 100, and types on cue.

Takes JSON: {"command": [...], "cues": [[text to wait for, hex bytes to type, ...], ...]}.
Prints JSON: the output, the exit status (negative for a signal), and `stty -g` before and after.
"""
import fcntl, json, os, pty, select, struct, subprocess, sys, termios, time

job = json.loads(sys.argv[1])
master, slave = pty.openpty()
fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack('HHHH', 30, 100, 0, 0))


def settings():
    return subprocess.check_output(['stty', '-g'], stdin=slave, text=True).strip()


before = settings()
child = subprocess.Popen(job['command'], stdin=slave, stdout=slave, stderr=slave, start_new_session=True,
                         preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
output, cues, end = b'', job['cues'], time.time() + 30
while time.time() < end:
    if select.select([master], [], [], 0.02)[0]:
        output += os.read(master, 65536)
    elif child.poll() is not None:
        break
    if cues and cues[0][0].encode() in output:
        for piece in cues.pop(0)[1:]:
            os.write(master, bytes.fromhex(piece))
            time.sleep(0.02)
child.kill()
print(json.dumps({'output': output.decode().replace('\r\n', '\n'), 'status': child.wait(), 'before': before, 'after': settings()}))
