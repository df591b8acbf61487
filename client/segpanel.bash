# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Bash completion for segpanel. Commands and options come from its --help, names from the daemon.

_segpanel_offer() {
	# Not compgen -W, which would expand the words.
	local word
	while read -r word; do
		[[ $word && $word == "$cur"* ]] && COMPREPLY+=("$word")
	done < <(tr ' |' '\n' <<<"$1")
	return 0
}

_segpanel_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$cur")
}

# Asks only a daemon on this machine: a login would hold up the shell.
_segpanel_names() {
	[[ $remote ]] || _segpanel_offer "$("$program" "${target[@]}" "$1" 2>/dev/null |
		sed -n "s/^$2\([A-Za-z0-9_-]*\)[:,].*/\1/p")"
}

_segpanel_value() {
	case $1 in
	-p | --panel) _segpanel_names status '' ;;
	--layer) _segpanel_names status '  layer ' ;;
	--field) _segpanel_names describe '  field ' ;;
	--key) _segpanel_names describe '  key ' ;;
	--exec) mapfile -t COMPREPLY < <(compgen -c -- "$cur") ;;
	--socket | --config | --output) _segpanel_files ;;
	-H | --host) declare -F _known_hosts_real >/dev/null && _known_hosts_real -a -- "$cur" ;;
	*) _segpanel_offer "$(sed -n "s/^  $1 \([a-z][a-z|]*\).*/\1/p" <<<"$help")" ;;
	esac
}

_segpanel_argument() {
	case "${words[*]}" in
	'' | help) _segpanel_offer "$(sed -n '/^Commands/,/^$/s/^  \([a-z-]\+\).*/\1/p' <<<"$help")" ;;
	icon) [[ $remote ]] || _segpanel_offer "$("$program" "${target[@]}" describe 2>/dev/null |
		sed -n 's/^  icon //p')" ;;
	'icon '*) ((${#words[@]} == 2)) && _segpanel_offer 'on off blink unset' ;;
	bar) _segpanel_names describe '  bar ' ;;
	'bar '*) ((${#words[@]} == 2)) && _segpanel_offer unset ;;
	countdown | stopwatch) _segpanel_offer 'pause resume' ;;
	brightness) _segpanel_offer auto ;;
	power | 'sim fault '*) _segpanel_offer 'on off' ;;
	sim) _segpanel_offer 'press release tap fault' ;;
	'sim fault') _segpanel_offer 'brownout stall overrun absent unplugged nak data_low data_high
		irq_low irq_high' ;;
	'sim press' | 'sim release' | 'sim tap') _segpanel_names describe '  key ' ;;
	import-openvfd | layouts) _segpanel_files ;;
	esac
}

_segpanel() {
	local program=$1 cur=$2 remote='' option='' help i word
	local -a target=() words=()

	COMPREPLY=()
	help=$("$program" --help)
	for ((i = 1; i < COMP_CWORD; i++)); do
		word=${COMP_WORDS[i]}
		if [[ $option ]]; then
			# Readline splits --option=value and user@host into three words.
			[[ $word == [=@:] || ${COMP_WORDS[i + 1]} == [@:] ]] && continue
			[[ $option == -p || $option == --panel || $option == --socket ]] &&
				target+=("$option" "$word")
			option=''
		elif [[ $word == -[pH] ]] || [[ $word == --* && $help == *" $word "[A-Za-z]* ]]; then
			option=$word
			[[ $word == -H || $word == --host ]] && remote=yes
		elif [[ $word != -* ]]; then
			words+=("$word")
			[[ ${words[*]} == "$word" && $word != help ]] &&
				help=$("$program" help "$word" 2>/dev/null)
		fi
	done

	if [[ $option ]]; then
		_segpanel_value "$option"
	elif [[ $cur == -* ]]; then
		_segpanel_offer "$(sed -n 's/^  \(-., \)\?\(--[a-z0-9-]*\).*/\2/p' <<<"$help")"
	else
		_segpanel_argument
	fi
	return 0
}

complete -F _segpanel segpanel
