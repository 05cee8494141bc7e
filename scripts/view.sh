# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # scripts/vm sets the variables
# The part of scripts/vm that shows the displays: --view, --screenshot and --record.

view=false
view_port=5910
screenshot=
recording=
viewer=
window=

wants_view() {
	$view || [[ $screenshot$recording ]]
}

# picture_path OPTION FILE SUFFIX: print the file's full path, if it can be written.
picture_path() {
	[[ ${2,,} == *"$3" ]] || die "$1 writes a $3 file, and '$2' does not end so"
	[[ -d $(dirname -- "$2") ]] || die "$1: there is no folder '$(dirname -- "$2")'"
	[[ -w $(dirname -- "$2") && ! -d $2 ]] || die "$1: cannot write '$2'"
	realpath -- "$2"
}

has_desktop() {
	$view && [[ ${DISPLAY:-} ]]
}

install_view() {
	"$top/scripts/deps" view && { ! has_desktop || "$top/scripts/deps" window; }
}

build_view() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$top" -j"$(nproc)" -f tools/sim/view/Makefile >&2 ||
		die "cannot build the view"
}

# prepare_view WISHES: tell the guest how often to report, in milliseconds.
prepare_view() {
	install -D -t "$run/root/bin" "$top/build/view/sim-watch"
	if $view; then
		echo 40 >"$1/watch"
		touch "$1/keyboard"
	elif [[ $recording ]]; then
		echo 100 >"$1/watch"
	else
		echo 0 >"$1/watch"
	fi
}

# The pictures are made in $run, so that a failure leaves the old files alone.
run_viewer() {
	exec "$top/build/view/view" ${screenshot:+-s view.png} ${recording:+-r view.gif} "$@"
}

# In $run. Adds QEMU's options to $options. Unless the view is live, it waits until QEMU has ended.
start_view() {
	local ready

	options+=(-device 'virtserialport,chardev=view,nr=4')
	if ! $view; then
		touch view.out
		options+=(-chardev 'file,id=view,path=view.out')
		return
	fi

	mkfifo view.in view.out
	options+=(-chardev 'pipe,id=view,path=view')
	exec {ready}< <(run_viewer -p "$view_port" -o view.in view.out </dev/null)
	viewer=$!
	read -r -t 60 -u "$ready" _ || exit "$die_status"

	say "the displays are at 127.0.0.1:$view_port, for any VNC viewer"
	if has_desktop; then
		xtigervncviewer -RemoteResize=0 -AutoSelect=0 -NoJPEG -DotWhenNoCursor -ReconnectOnError=0 \
			-AlertOnFatalError=0 "127.0.0.1::$view_port" </dev/null &>window.log &
		window=$!
	fi
}

# Once QEMU has ended. Returns 1 if a picture that was asked for could not be made.
finish_view() {
	local status=0

	[[ -p $run/view.out || -f $run/view.out ]] || return 0
	[[ -z $window ]] || kill "$window" 2>/dev/null || true

	if [[ $viewer ]]; then
		kill "$viewer" 2>/dev/null || true
		wait "$viewer" || status=1
	else
		(cd "$run" && run_viewer view.out) || status=1
	fi
	rm "$run/view.out"

	((status == 0)) && { [[ -z $screenshot ]] || mv "$run/view.png" "$screenshot"; } &&
		{ [[ -z $recording ]] || mv "$run/view.gif" "$recording"; }
}
