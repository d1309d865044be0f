#!/bin/sh
# Builds the driver's stand-in in this folder, and a toolkit of each version in 11/ and 12/, under the
# sonames that JCuda binds to. Takes the JDK's path.
set -eu
cd "$(dirname "$0")"

sources=$(cat ./*.cpp ./*.h build.sh | cksum)
[ "$(cat built 2>/dev/null)" != "$sources" ] || exit 0
rm -rf built modules

compile() {
  g++ -std=c++17 -Wall -Werror -fPIC -fcx-fortran-rules "$@"
}

# All but the driver carry their soname as the version of their symbols.
library() {
  mkdir -p "$1/lib64"
  echo "$2 { global: *; };" >"$2.map"
  compile -shared -Wl,-soname,"$2" -Wl,--version-script="$2.map" -o "$1/lib64/$2" "$3" libcuda.so.1 -ldl
}

(compile -c -O0 nvrtc.cpp && compile -c -O3 -march=native cusolver.cpp) &
others=$!
compile -shared -Wl,-soname,libcuda.so.1 -o libcuda.so.1 -O1 -I"$1/include" -I"$1/include/linux" \
  state.cpp context.cpp memory.cpp streams.cpp launch.cpp -ldl
compile -c -O3 -march=native cublas.cpp
compile -c -x c++ /dev/null -o empty.o
wait $others

library 11 libnvrtc.so.11.2 nvrtc.o
library 12 libnvrtc.so.12 nvrtc.o
for version in 11 12; do
  library $version libcublas.so.$version cublas.o
  library $version libcusolver.so.11 cusolver.o
  library $version libcusolverMg.so.11 empty.o
done
echo "$sources" >built
