/**
 * Spring AOT writes MyBatis's mappers into the generated code, and keeps the scanner that found them. At startup that
 * registers them again, and the service fails. Left out of that code, they are registered once, as without Spring AOT.
 */

import { type Syntax, sourceFile } from '../../dialect/syntax.ts';
import type { BuildFile } from '../../model/advice.ts';
import { isJavaName, packageOf, simpleName } from '../../model/java-names.ts';
import type { Wiring } from '../../model/wiring.ts';

const SCANNER = 'org.mybatis.spring.mapper.MapperScannerConfigurer';
const FILTER_TYPE = 'org.springframework.beans.factory.aot.BeanRegistrationExcludeFilter';
const FILTER = 'MapperAotFilter';

/** It knows a mapper by its class's name, since the module that is built need not have MyBatis on its compile class path. */
const FILTERS = {
  java: [
    `public class ${FILTER} implements ${simpleName(FILTER_TYPE)} {`,
    '    @Override',
    '    public boolean isExcludedFromAotProcessing(RegisteredBean bean) {',
    '        String className = bean.getMergedBeanDefinition().getBeanClassName();',
    '        return className != null && className.endsWith("MapperFactoryBean");',
    '    }',
    '}',
  ],
  kotlin: [
    `class ${FILTER} : ${simpleName(FILTER_TYPE)} {`,
    '    override fun isExcludedFromAotProcessing(bean: RegisteredBean) =',
    '        bean.mergedBeanDefinition.beanClassName.orEmpty().endsWith("MapperFactoryBean")',
    '}',
  ],
};

function filterFile(className: string, syntax: Syntax): BuildFile {
  const imports = [FILTER_TYPE, 'org.springframework.beans.factory.support.RegisteredBean'];
  const comment = "/** Leaves the mappers out of Spring AOT's code, since MyBatis registers them at startup. */";
  return sourceFile(className, imports, [comment, ...FILTERS[syntax.language]], syntax);
}

/** None for a service that scans for no mappers. */
export function mapperFilterFiles({ beans, mainClass }: Wiring, syntax: Syntax): BuildFile[] {
  if (!beans.some((bean) => bean.class === SCANNER || bean.types.includes(SCANNER))) return [];
  const besideMain = `${packageOf(mainClass)}.${FILTER}`;
  const className = isJavaName(besideMain) ? besideMain : FILTER;
  // A properties file is read as Latin-1.
  const escaped = className.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [
    filterFile(className, syntax),
    {
      path: 'src/main/resources/META-INF/spring/aot.factories',
      language: 'properties',
      code: `${FILTER_TYPE}=${escaped}\n`,
    },
  ];
}
