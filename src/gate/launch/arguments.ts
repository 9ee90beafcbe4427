/** Which arguments the policy file may hold. A pull request can edit it, so the others belong to the workflow. */

const TO_WORKFLOW = 'Give it in the workflow or on the command line';
/** The one value that a credential may have in the file. */
export const STAND_IN = 'stand-in';

/** None of these takes a path or a command. */
const PLAIN_JVM_OPTION =
  /^(-X(m[nsx]|ss)\d+[kmg]?|-XX:[+-]\w+|-XX:\w+=[\d.]+[kmg]?|--enable-preview|--(add-(opens|exports|modules)|enable-native-access)=[\w.,/=-]+|-D[^=]+(=.*)?)$/i;
/** The agent's own switches, and those with which the JDK or Boot's launcher loads code or opens a port. */
const STEERS_THE_JVM = /^(bootgate|java|jdk|sun|com\.sun|loader)\./i;
const HARMLESS_PROPERTY = /^java\.(awt\.headless|net\.preferIPv[46]\w+)$/;
const CREDENTIAL = /(password|passwd|pwd|secret|token|credentials?|(api|access|private|secret)key)$/;
const CREDENTIAL_IN_URL = /:\/\/[^/]*:[^/]*@|(password|pwd|secret|token)=[^&;]/i;
const NAMES_FILES = /^(springconfig|springcloudbootstrap|loggingconfig|loggingfile)/;
const ABSOLUTE_PATH = /(^|[,;:])\s*([\\/~]|[a-z]:[\\/])/i;
const LEAVES_DIRECTORY = /(^|[\\/:,;=])\.\.([\\/,;]|$)|(file|configtree):\s*([\\/~%]|[a-z]:)/i;

/** Why the file may not hold this argument of the service. It quotes no value, which may be a secret. */
export function argumentRefusal(argument: string): string | undefined {
  const [, name = '', value = ''] = /^(?:--|-D)?([^=]*)=?(.*)$/s.exec(argument) ?? [];
  const key = name.replace(/[^a-z\d]/gi, '').toLowerCase();
  if (/[$#]\{/.test(argument) || key === 'springapplicationjson') {
    return `can hold a placeholder, which would read the job's variables. ${TO_WORKFLOW}`;
  }
  if (key === 'springprofilesactive') return 'sets the profiles. List them under "profiles"';
  if ((CREDENTIAL.test(key) && value !== '' && value !== STAND_IN) || CREDENTIAL_IN_URL.test(value)) {
    return `looks like a secret. Give it in the Action's "env" or with --env. Where any value will do, write "${STAND_IN}"`;
  }
  const onDisk = value.replace(/classpath\*?:[^,;]*/g, '');
  if (LEAVES_DIRECTORY.test(argument) || (NAMES_FILES.test(key) && ABSOLUTE_PATH.test(onDisk))) {
    return `names a place outside the working directory. ${TO_WORKFLOW}`;
  }
  return undefined;
}

export function jvmOptionRefusal(option: string): string | undefined {
  const property = /^-D([^=]+)/.exec(option)?.[1] ?? '';
  if (!PLAIN_JVM_OPTION.test(option) || (STEERS_THE_JVM.test(property) && !HARMLESS_PROPERTY.test(property))) {
    return `is not a memory size, an -XX switch or number, a module option or a -D property of the service. ${TO_WORKFLOW}`;
  }
  return property ? argumentRefusal(option) : undefined;
}
