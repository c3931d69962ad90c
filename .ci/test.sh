# shellcheck shell=bash
# The body of ./build.sh test, which defines simd and build. Every step runs even if another has
# failed, and prints its output in one piece when it ends. A cold run is mostly compiling, so
# downloads and linters go on beside the tests.

parts=" ${*:-lint go browser} "
for part in $parts; do
  [[ $part =~ ^(lint|go|browser)$ ]] || { echo "There is no part '$part': choose from lint, go, browser." >&2 && exit 2; }
done
wanted() { [[ $parts == *" $1 "* ]]; }

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
trap 'trap - TERM; kill 0' INT # background steps do not hear Ctrl-C
export GOGC=300                # the compiler spends less time collecting garbage

# step NAME COMMAND… notes a failure, and goes on.
step() {
  local start=$SECONDS verdict=ok
  "${@:2}" >"$logs/$1.log" 2>&1 </dev/null || verdict=FAILED
  local line
  line=$(printf '%-6s %4d s  %s' $verdict $((SECONDS - start)) "$1")
  echo "$line" >>"$logs/summary"
  printf '\n== %s\n%s\n' "$line" "$(cat "$logs/$1.log")"
}
passed() { grep -q "^ok .*  $1\$" "$logs/summary"; }

has() { command -v "$1" >/dev/null; }
missing=()
if wanted lint && ! has shellcheck; then missing+=(shellcheck); fi
if { wanted go || wanted browser; } && ! has ffmpeg; then missing+=(ffmpeg); fi
if wanted browser && ! { has "${CHROMIUM:-chromium}" || has chromium-browser || has google-chrome; }; then missing+=(chromium); fi
if ! has node || ! has npm; then
  echo "The tests need Node.js 20 or later, with npm: https://nodejs.org/" >&2 && exit 1
elif [[ ${missing[*]:-} ]] && ! { has apt-get && ((EUID == 0)); }; then
  echo "The tests need these programs: ${missing[*]}. On Debian: sudo apt-get install ${missing[*]}" >&2 && exit 1
fi

# retry gives a download three chances.
retry() { "$@" || { sleep 5 && "$@"; } || { sleep 20 && "$@"; }; }

install_programs() {
  if [[ ${missing[*]:-} ]]; then
    local apt=(apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Options::=--force-unsafe-io)
    retry "${apt[@]}" update &&
      DEBIAN_FRONTEND=noninteractive retry "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null || return
  fi
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || retry npm ci --no-audit --no-fund
}

download_go() { retry go mod download && retry simd go version; }

# Optimising the linter would take longer than it saves.
linter=$PWD/.tools/golangci-lint-v2.15.0
install_linter() {
  [[ -x $linter ]] && return
  GOBIN=$PWD/.tools retry simd nice go install -ldflags='-s -w' -gcflags='github.com/...=-N -l -dwarf=false' \
    "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@${linter##*-}" && mv .tools/golangci-lint "$linter"
}

# Packages with files that only the SIMD toolchain, or only WebAssembly, compiles.
kernels=(./core/internal/{kernel,eigen,spectral})
browser_only=(./wasm/stage ./wasm/internal/host ./bench)
wasm() { GOOS=js GOARCH=wasm "$@"; }

lint_go() {
  step "install golangci-lint" install_linter
  step "golangci-lint" nice "$linter" run
  step "golangci-lint, wasm" wasm simd nice "$linter" run "${browser_only[@]}" "${kernels[@]}"
}

gofmt_all() { ! "$(simd go env GOROOT)/bin/gofmt" -l bench core docs internal wasm web 2>&1 | grep .; }

lint_rest() {
  step "gofmt" gofmt_all
  step "go vet, SIMD" simd go vet "${kernels[@]}"
  step "go vet, wasm" wasm simd go vet "${browser_only[@]}" "${kernels[@]}"
  step "shellcheck" shellcheck -x build.sh .ci/run .ci/test.sh web/clips/make.sh
  step "biome" npx biome ci --error-on-warnings --colors=off
  step "tsc" npx tsc
}

test_go() {
  # Go's loader has little room for environment variables, so it is given none.
  local node
  node="env -i '$(node -p process.execPath)' --stack-size=8192 '$(simd go env GOROOT)/lib/wasm/wasm_exec_node.js'"
  step "Go tests, plain kernels" go test -vet=off ./...
  step "Go tests, SIMD" simd go test -vet=off ./core/...
  step "Go tests, 256-bit SIMD" simd env GODEBUG=simd=256 go test -vet=off -count=1 ./core/internal/kernel
  # What computes in the page, and what must give the same bits there.
  step "Go tests, SIMD in wasm" wasm simd go test -vet=off -exec "$node" \
    "${kernels[@]}" ./core/{admm,mask,penalty,tensor} ./internal/scene ./web/clips
  step "compile for arm64, SIMD" simd env GOARCH=arm64 go build ./core/internal/kernel
}

step "install programs" install_programs &
installing=$!
if wanted lint; then lint_go & fi
step "download Go modules" download_go
if wanted browser; then step "build" build build; fi
wait $installing
if wanted go; then test_go; fi
if wanted lint; then lint_rest; fi
if wanted browser && passed build; then
  step "browser tests" node --test --test-concurrency=1 --test-timeout=600000 --test-reporter=spec web/test/*.test.mjs
fi
wait

printf '\n== Summary, after %d s\n' $SECONDS
cat "$logs/summary"
! grep -q ^FAILED "$logs/summary"
