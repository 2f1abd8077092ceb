# Usage: zsh complete.zsh FOLDER TEXT. Types TEXT and Tab into a real zsh, and prints <the line> that results.
zmodload zsh/zpty
zpty shell TERM=dumb zsh -fi
zpty -w shell "fpath=(${(q)1} \$fpath); autoload compinit; compinit -uD"
zpty -w shell 'show() { print "<$BUFFER>" $((6 * 7)) }; zle -N show; bindkey @ show; PS1="ready$((1))"'
zpty -r shell seen '*ready1*'
zpty -wn shell "$2"$'\t@'
zpty -r shell seen '*> 42*'
print -r -- $seen
zpty -d shell
