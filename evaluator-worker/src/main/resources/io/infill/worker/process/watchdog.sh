# Arguments: the mark in the environment of the worker's children, and how the paths of its scratch folders start.
trap '' INT TERM HUP
groups=' '
while read -r verb group; do
  case $verb in
    watch) groups="$groups$group " ;;
    end)
      kill -KILL "-$group"
      case $groups in *" $group "*) groups="${groups%% $group *} ${groups#* $group }" ;; esac
      ;;
  esac
done

# The pipe has closed, so the worker is gone. A launcher gets a moment to stop its remote parts.
asked=
for group in $groups; do
  kill -TERM "-$group" && asked=yes
done
[ -z "$asked" ] || sleep 1
for group in $groups; do
  kill -KILL "-$group" || kill -KILL "$group"
done
for file in $(grep -lF -- "${1:?}" /proc/[0-9]*/environ); do
  pid=${file#/proc/}
  pid=${pid%/environ}
  # It may lead a group that the worker had no time to announce.
  kill -KILL "-$pid" || kill -KILL "$pid"
done
chmod -R u+rwX -- "${2:?}"*
rm -rf -- "${2:?}"*
