# shellcheck shell=bash
# Bash completion for polybasic. Commands and options are taken from its own --help, so they are never out of date.

_polybasic() {
    local program=$1 current=$2 previous=$3 word words command=()
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $word =~ ^[a-z]+$ ]] || break
        command+=("$word")
    done
    case $previous in
    -m | --machine) words=$("$program" machines | awk 'NR > 1 { print $1 }') ;;
    --engine) words="native rom" ;;
    *)
        if [[ $current == -* ]]; then
            words=$("$program" "${command[@]}" --help 2>/dev/null | awk '/^  -/ { gsub(",", " ", $1); print $1 }')
        elif ((${#command[@]} == COMP_CWORD - 1)); then
            words=$("$program" "${command[@]}" --help 2>/dev/null | awk 'listed && /^  [a-z]/ { print $1 } /^Subcommands:/ { listed = 1 }')
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
}

complete -o default -F _polybasic polybasic
