name: Bootgate
description: Guards the startup time and wiring of a Spring Boot service on every pull request.
branding:
  icon: activity
  color: green

# An input that `launch` in the policy file can also set has no `default`, which would win over the file.
inputs:
  jar:
    description: >-
      Path or glob of the executable jar or WAR. By default the one under `target/` or `build/libs/`, of the project or
      else of its modules.
  name:
    description: >-
      The service's name, which keys its baseline and its comment. By default the jar's name without its version, or
      with `command` the repository's name.
  github-token:
    description: The token for reading baselines and writing the comment.
    default: ${{ github.token }}
  working-directory:
    description: Where the service runs. The paths in the other inputs are relative to it.
    default: .
  command:
    description: A shell command that starts the JVM, in place of `jar`.
  java:
    description: A `java` executable or a JDK's home. By default `JAVA_HOME`, then the `PATH`.
  java-args:
    description: JVM arguments, split and quoted as in a POSIX shell.
  args:
    description: The service's arguments, split and quoted as in a POSIX shell.
  profiles:
    description: Spring profiles to activate, separated by commas.
  env:
    description: Environment variables for the service, one `NAME=value` a line.
  before-boot:
    description: A shell command that resets outside state before every boot.
  timeout:
    description: Seconds that one boot may take, by default 900.
  ready-at:
    description: When a boot is over. `ready`, the default, is after the runners, and `started` before them.
  requests:
    description: >-
      Whether to send each route a request that is stopped before its handler. Filters and interceptors run. Without
      requests, access is not checked. By default `true`.
  dry:
    description: >-
      Whether to check the wiring alone, in a boot that stops before the first ordinary bean. It needs no database, and
      judges no time. By default `false`.
  dry-profiles:
    description: Profiles that each get a dry boot beside the timed one. One set a line, such as `prod,eu`.
  dry-allow-hosts:
    description: What a dry boot may connect to, as `host` or `host:port`, separated by commas or lines.
  runs:
    description: >-
      Boots for a baseline, by default five or fewer when they are slow. For a change it is the fewest, by default one:
      a suspected slowdown gets more. When it is set, an unchanged build is booted too.
  sample:
    description: Whether one more boot, with stack sampling, may find the line of code behind a slow span.
    default: "true"
  config:
    description: The policy file. By default `.bootgate.yml` in the working directory, else in the repository's root.
  base-jar:
    description: Path or glob of the base branch's jar. Both jars then boot on this runner, and no baseline is used.
  baseline-file:
    description: A file that holds the baseline in place of an artifact. A push writes it and a pull request reads it.
  require-baseline:
    description: Whether a pull request fails when there is no baseline.
    default: "false"
  baseline-wait:
    description: Seconds to wait for the base commit's run while it is in progress.
    default: "600"
  same-runner-check:
    description: >-
      Whether to store the jar beside the baseline, and boot it again to confirm a slowdown. Everyone who can read the
      repository can then download the jar and its resources.
    default: "false"
  retention-days:
    description: Days to keep the artifacts. By default the repository's setting, and a week for reports and parts.
  report-retention-days:
    description: Days to keep the HTML report and the result of a `part`, in place of `retention-days`.
  report-artifact:
    description: >-
      How to upload the HTML report: `zipped`, `unzipped` or `none`. Unzipped, its link opens in the browser, but
      `download-artifact` before v8 and `gh run download` fail on the run's artifacts.
    default: zipped
  comment:
    description: >-
      When to comment. `always`, `never`, or `findings` to start a comment only when there is something to say.
    default: always
  accept-label:
    description: The label that accepts the findings reported so far. Empty turns this off.
    default: bootgate-accept
  role:
    description: >-
      `service` checks one service and reports on it. `part` checks one service of a matrix and leaves the verdict and
      the comment to a last job, whose role is `merge`.
    default: service
  services:
    description: For `merge`, the names of all services, as a JSON array or separated by commas or lines.
  selected:
    description: For `merge`, the services that this run had to check. Empty means all, and `[]` none.

outputs:
  verdict:
    description: "`pass`, `fail`, or `error` when Bootgate could not check."
  compared:
    description: Whether there was a baseline to compare with.
  baseline-commit:
    description: The commit of that baseline.
  delta-ms:
    description: The change in startup time, corrected for the machine.
  result-file:
    description: The path of the result as JSON.
  report-file:
    description: The path of the HTML report.
  markdown-file:
    description: The path of the report as Markdown, as a comment shows it.

runs:
  using: node24
  main: dist/action.js
