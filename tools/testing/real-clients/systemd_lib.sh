# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the suites use $namespace
# Debian's systemd and udev on the board. systemd is process 1 of a PID namespace, so it can
# boot more than once. Each boot has a new /run.

# shellcheck source=tools/testing/board/login_lib.sh
. ./login_lib.sh

udevadm control --exit
: >/etc/machine-id
mkdir -p /etc/systemd/system
# These would take over the board's own console and /tmp, or need D-Bus.
for unit in getty.target systemd-tmpfiles-setup.service systemd-logind.service; do
	ln -s /dev/null /etc/systemd/system/$unit
done

inside() {
	nsenter -t "$init" -m -p --wd="$PWD" "$@"
}

start_systemd() {
	container=smartpanel unshare -p -f -m --mount-proc sh -c \
		'mount -t tmpfs tmpfs /run && exec /lib/systemd/systemd --unit=multi-user.target' &
	namespace=$!
	soon pidof systemd
	init=$(pidof systemd | awk '{ print $NF }')
	soon inside systemctl is-active multi-user.target
}
