export { addSlowLines as explain, worthSampling } from './slow-lines.ts';
