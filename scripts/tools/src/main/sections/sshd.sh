# Starts a private SSH server on loopback, and writes its PORT and this FOLDER into the experiments.
port=$((20000 + RANDOM % 10000))
ssh-keygen -q -t ed25519 -N '' -f host-key
ssh-keygen -q -t ed25519 -N '' -f key
echo "[127.0.0.1]:$port $(cat host-key.pub)" >known-hosts
cat >sshd-config <<END
ListenAddress 127.0.0.1:$port
HostKey $PWD/host-key
AuthorizedKeysFile $PWD/key.pub
AuthenticationMethods publickey
StrictModes no
PermitUserRC no
PidFile none
SetEnv HOME=$PWD EACC_HOME=$PWD/devices "PATH=${JAVA_HOME:+$JAVA_HOME/bin:}$PATH"
END
[ "$(id -u)" != 0 ] || mkdir -p /run/sshd
/usr/sbin/sshd -D -e -f "$PWD/sshd-config" 2>sshd.log &
until grep -qs listening sshd.log; do
  kill -0 $! 2>/dev/null || { cat sshd.log >&2; exit 1; }
  sleep 0.1
done
sed -i.before "s|PORT|$port|; s|FOLDER|$PWD|" ./*.yaml
