#compdef polybasic
# Zsh completion for polybasic. Commands and options are taken from its own --help, so they are never out of date.

local -a command choices
local word
for word in $words[2,CURRENT-1]; do
    [[ $word =~ '^[a-z]+$' ]] || break
    command+=$word
done
case $words[CURRENT-1] in
    -m|--machine) choices=($($words[1] machines | awk 'NR > 1 { print $1 }')) ;;
    --engine) choices=(native rom) ;;
    *)
        if [[ $PREFIX == -* ]]; then
            choices=($($words[1] $command --help 2>/dev/null | awk '/^  -/ { gsub(",", " ", $1); print $1 }'))
        elif (( $#command == CURRENT - 2 )); then
            choices=($($words[1] $command --help 2>/dev/null | awk 'listed && /^  [a-z]/ { print $1 } /^Subcommands:/ { listed = 1 }'))
        fi
        ;;
esac
compadd -a choices || _files
