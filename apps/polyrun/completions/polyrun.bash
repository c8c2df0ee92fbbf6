# bash completion for polyrun

_polyrun_options() {
  local reading='--lang --compat --encoding --no-imports --turl-lang --diagnostics --messages
                 --no-warnings --help'
  local running='--max-steps --max-memory --max-depth --max-output --timeout --jit --no-optimise'
  local program='--eval --set --dump-vars --trace --dump-bytecode --dump-ir --log-level'
  case $1 in
    repl) echo "$reading $running --trace" ;;
    check) echo "$reading" ;;
    fmt) echo "$reading --check --write" ;;
    lsp) echo "$reading --stdio --clientProcessId" ;;
    dap) echo "--messages --max-steps --max-memory --max-depth --max-output --timeout --help" ;;
    test) echo "$reading $running $program --jobs --filter --shard --junit --update --cases --csv
                --ignore-trailing-space --runner" ;;
    *) echo "$reading $running $program --list-langs --version" ;;
  esac
}

_polyrun() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' files=no
  # bash makes three words of --jit=on.
  if [[ $word == = ]]; then
    word=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $previous in
    --lang) words='turl-v1 turl-v2 tyler turtlescript tr-lang' ;;
    --jit) words='auto on off' ;;
    --diagnostics) words='auto plain rich json' ;;
    --messages) words='tr en' ;;
    --log-level) words='trace debug info warn error off' ;;
    --encoding) words='utf-8 utf-16le utf-16be windows-1252 windows-1254' ;;
    --dump-vars | --turl-lang | --junit | --csv | --cases) files=yes ;;
    -e | --eval | --set | --max-* | --timeout) ;;
    -j | --jobs | --filter | --shard | --runner | --clientProcessId) ;;
    *)
      if [[ $word == -* ]]; then
        words=$(_polyrun_options "${COMP_WORDS[1]}")
      elif ((COMP_CWORD == 1)); then
        words='repl check fmt test lsp dap' files=yes
      elif [[ ${COMP_WORDS[1]} != repl && ${COMP_WORDS[1]} != lsp && ${COMP_WORDS[1]} != dap ]]; then
        files=yes
      fi
      ;;
  esac

  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  if [[ $files == yes ]]; then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    compopt -o filenames 2>/dev/null
  fi
  return 0
}

complete -F _polyrun polyrun
