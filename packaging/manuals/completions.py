"""Writes a program's completions for bash and zsh."""

import re
from shlex import quote

from help_text import Command, Row


def takes_path(option: Row) -> bool:
    return option.value.endswith(("FILE", "FOLDER"))


def function_of(command: Command) -> str:
    return "_" + "_".join(command.words).replace("-", "_")


def bash_case(command: Command) -> str:
    words = [child.words[-1] for child in command.children] + [flag for row in command.options for flag in row.flags]
    plain = [flag for row in command.options if row.value and not takes_path(row) for flag in row.flags]
    pattern = quote(" ".join([*command.words[1:], ""]))
    return (
        f"    {pattern}*) words={quote(' '.join(words))} plain={quote(' '.join(plain))}"
        f" start={quote('' if command.children else '-')} ;;"
    )


def bash_completion(program: Command) -> str:
    deepest_first = sorted(program.with_descendants(), key=lambda command: -len(command.words))
    cases = "\n".join(map(bash_case, deepest_first))
    return f"""# Offers commands and options. Where nothing fits, bash offers files, unless the option takes none.
{function_of(program)}() {{
    local words plain start
    case "${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{cases}
    esac
    COMPREPLY=()
    if [[ " $plain " == *" $3 "* ]]; then
        compopt +o default
    elif [[ $2 == "$start"* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
    fi
}}
complete -o default -F {function_of(program)} {program.words[0]}
"""


def zsh_option(flag: str, option: Row) -> str:
    text = re.sub(r"[\\\[\]:]", r"\\\g<0>", option.text)
    value = option.value.replace(":", r"\:")
    argument = f":{value}:{'_files' if takes_path(option) else ' '}" if value else ""
    return quote(f"{'*' if 'Repeatable' in text else ''}{flag}[{text}]{argument}")


def zsh_function(command: Command) -> str:
    if command.children:
        choices = " ".join(quote(f"{child.words[-1]}:{child.summary}") for child in command.children)
        body = f"""local -a choices=({choices})
    if (( CURRENT == 2 )); then
        _describe command choices
    else
        shift words
        (( CURRENT-- ))
        _call_function - {function_of(command)}_${{words[1]//-/_}}
    fi"""
    else:
        options = [zsh_option(flag, row) for row in command.options for flag in row.flags]
        files = ["'*:argument:_files'"] if "Arguments" in command.tables else []
        body = " \\\n        ".join(["_arguments", *options, *files])
    return f"{function_of(command)}() {{\n    {body}\n}}\n"


def zsh_completion(program: Command) -> str:
    functions = map(zsh_function, program.with_descendants())
    return "\n".join([f"#compdef {program.words[0]}", *functions, f'{function_of(program)} "$@"\n'])
