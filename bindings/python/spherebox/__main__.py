"""The `spherebox` command, which the package installs."""

import signal
import sys

from . import _native


def main() -> int:
    # Python would put Ctrl-C off until the command had ended. The command sees to it itself.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["spherebox", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
