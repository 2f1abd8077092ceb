"""Usage: generate.py PROGRAM FOLDER. Fills FOLDER, laid out like /usr/share, with man pages and completions."""

import sys
from pathlib import Path

from completions import bash_completion, zsh_completion
from help_text import output_of, read_command
from man_page import man_page, page_name

SUMMARIES = {
    "headgate": "console of the Headgate rate-limiting gateway",
    "headgatectl": "run and manage the Headgate rate-limiting gateway",
}


def main(program: Path, folder: Path) -> None:
    root = read_command(program, [], SUMMARIES[program.name])
    version = output_of(program, "--version").split()[-1]
    closing = Path(__file__).with_name(f"{program.name}.roff").read_text()
    files = {
        f"bash-completion/completions/{program.name}": bash_completion(root),
        f"zsh/vendor-completions/_{program.name}": zsh_completion(root),
    }
    for command in root.with_descendants():
        files[f"man/man1/{page_name(command)}.1"] = man_page(command, version, closing if command is root else "")
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
