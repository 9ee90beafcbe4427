import { DEFAULT_BOOT } from '../support/service.ts';
import { describeRecipe } from './recipe-suite.ts';

describeRecipe({ boot: DEFAULT_BOOT, packaging: 'war', jdk: 17, cache: 'cds' });
