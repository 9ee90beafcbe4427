#!/usr/bin/env bash
# Tags the checked-out commit with the version in package.json, and moves the major tag that workflows use.
set -euo pipefail

refuse() {
  echo "$1" >&2
  exit 1
}

version=$(node --print 'require("./package.json").version')
[[ $version =~ ^([0-9]+)\.[0-9]+\.[0-9]+$ ]] || refuse "$version is no release version. Use MAJOR.MINOR.PATCH in package.json."
major=v${BASH_REMATCH[1]}

# A workflow runs the committed dist/, so that must be what the sources give.
npm run --silent dist
[[ -z $(git status --porcelain dist) ]] || refuse "dist/ is stale. Run 'npm run dist' with JDK 17 and commit the result."

released=$(git ls-remote --tags --refs origin "$major.*" | sed 's|.*refs/tags/v||')
if grep -qxF "$version" <<<"$released"; then
  refuse "v$version is already released. Raise the version with 'npm version --no-git-tag-version'."
fi
newest=$(printf '%s\n' "$released" "$version" | sort --version-sort | tail -n 1)
[[ $newest == "$version" ]] || refuse "v$newest is already released, and $major must not move back. Use a higher version."

# The push is atomic, so a refusal of either tag leaves both as they were.
if ! answer=$(git push --atomic origin "HEAD:refs/tags/v$version" "+HEAD:refs/tags/$major" 2>&1); then
  echo "$answer" >&2
  if [[ $answer =~ "refusing to allow".*"workflow" ]]; then
    refuse "No tag was pushed: a workflow file has changed, and this token may not move a tag across that. Store a token with write access to Contents and Workflows as the secret RELEASE_TOKEN, and run the release again."
  fi
  refuse "The tags could not be pushed."
fi
echo "Released v$version, and moved $major to it."
