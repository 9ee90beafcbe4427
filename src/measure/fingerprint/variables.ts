import type { Launch } from '../../model/launch.ts';
import { serviceEnvironment } from '../environment.ts';

/**
 * Spring can read any variable, so all of them count but these: they differ from run to run, and describe the CI
 * system, the shell or another tool.
 */
const DESCRIBES_THE_RUN = [
  /^(GITHUB|RUNNER|CI|GITLAB|CIRCLE|BUILDKITE|BITBUCKET|JENKINS|TEAMCITY|MEMORY_PRESSURE)_/,
  /^(STATS_[A-Z\d]{1,4}(_\w+)?|AGENT_TOOLSDIRECTORY|TRACE(PARENT|STATE)|NODE(_OPTIONS|_PATH)?)$/,
  /^(BUILD_(ID|NUMBER|TAG|URL)|GIT_(COMMIT|BRANCH)|Image(OS|Version)|INVOCATION_ID|JOURNAL_STREAM|SYSTEMD_EXEC_PID)$/,
  /^(_|PATH|Path|PWD|OLDPWD|INIT_CWD|SHLVL|SHELL|HOME|HOSTNAME|USER|LOGNAME|TMPDIR|TEMP|TMP|DISPLAY|COLUMNS|LINES)$/,
  /^(SSH|XDG|DBUS|TERM|TMUX|ITERM|VSCODE|WINDOWID|COLORTERM)(_|$)/,
  /^(npm|NVM|VITEST|PYTEST|JAVA_HOME|MAVEN|GRADLE|DEVELOCITY|ANDROID|GOROOT|DOTNET|HOMEBREW|PIPX|POWERSHELL)(_|$)/,
];

/** The variables that the service inherits and may depend on, sorted by name. */
export function inheritedVariables(launch: Launch): [name: string, value: string][] {
  const inherited = serviceEnvironment({ ...launch, env: {}, profiles: [] });
  return Object.keys(inherited)
    .filter((name) => !DESCRIBES_THE_RUN.some((pattern) => pattern.test(name)))
    .sort()
    .map((name) => [name, inherited[name] ?? '']);
}
