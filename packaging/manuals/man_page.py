"""Writes a command as a man page."""

import re

from help_text import Command


def escaped(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-")
    return r"\&" + re.sub(r"[^\x00-\x7f]", lambda found: rf"\[u{ord(found[0]):04X}]", text)


def page_name(command: Command) -> str:
    return "-".join(command.words)


def man_page(command: Command, version: str, closing: str) -> str:
    lines = [
        f'.TH {page_name(command).upper()} 1 "" "Headgate {version}" "Headgate manual"',
        ".nh",
        ".ad l",
        ".SH NAME",
        rf"{page_name(command)} \- {command.summary}",
        ".SH SYNOPSIS",
        escaped(command.usage),
        ".SH DESCRIPTION",
    ]
    for paragraph in command.paragraphs:
        lines += [".PP", escaped(paragraph)]
    for heading, rows in command.tables.items():
        lines.append(f".SH {heading.upper()}")
        for row in rows:
            lines += [".TP", rf"\fB{escaped(row.term)}\fR", escaped(row.text)]
    related = [page_name(child) for child in command.children] or ["headgatectl"]
    lines += [
        ".SH EXIT STATUS",
        "0 on success, 1 on a failure, and 2 on a wrong command line.",
        *closing.splitlines(),
        ".SH SEE ALSO",
        ",\n".join(f".BR {name} (1)" for name in related),
    ]
    return "\n".join(lines) + "\n"
