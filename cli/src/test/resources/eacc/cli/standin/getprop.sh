[ $# -gt 0 ] || exec cat "$PHONE/properties"
value=
while read -r key rest; do
  if [ "$key" = "[$1]:" ]; then
    value=${rest#?}
    value=${value%?}
  fi
done <"$PHONE/properties"
echo "$value"
