# Bash completion for ndcl.

_ndcl() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  local reading='--format --capacity --max-sites --fixed-cost-per-length --unit-cost-per-length --column --snap
    --decimal-mark --default --lookup --two-way --connect --sites-every --sizes --radial --whole-customers --config'
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  case $previous in
    --method) words='auto tabu tabu1 tabu2 exact' ;;
    --format) words='json orlib stp csv geojson graphml' ;;
    --lp-form) words='textbook per-customer' ;;
    --layout) words='paper town' ;;
    --decimal-mark) words='. ,' ;;
    *)
      if ((COMP_CWORD == 1)); then
        words='solve check convert generate study --help --version'
      elif [[ $current == -* ]]; then
        case ${COMP_WORDS[1]} in
          solve) words="--output --method --time-limit --gap --threads --seed --start --no-presolve --quiet $reading" ;;
          check) words=$reading ;;
          convert) words="--output --lp-form --quiet $reading" ;;
          generate) words='--nodes --layout --sites --degree --cost-ratio --capacity-ratio --arc-capacity
            --prizes --sizes --radial --seed --output' ;;
          study) words='--csv --seed --seeds' ;;
        esac
        words+=' --help'
      fi
      ;;
  esac
  # With no words, bash falls back to file names.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _ndcl ndcl
