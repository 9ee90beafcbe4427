package bootgate.agent.hooks;

/** What the agent does when a hook fires. */
public enum Action {
  RUN,
  BUILDER,
  PHASE,
  MILESTONE,
  NEW_CONTEXT,
  RUNNERS,
  REFRESH,
  CLOSE,
  BEAN_FACTORY,
  BEAN,
  CONSTRUCT,
  INJECT,
  INITIALISE,
  PRODUCT,
  COMPONENT_SCAN,
  SCAN,
  EXAMINE,
  /** A span named after the object that is called. */
  RECEIVER,
  /** A span named after the first argument. */
  FIRST_ARGUMENT,
  EVENT,
  RUN_FAILURE,
  ANALYSIS,
  /** Passed on to the wiring recorder. */
  WIRING,
  /** Passed on to the recorder that the hook names. */
  FACT,
  /** A call to a bean post-processor, which is timed as a part of the open span. */
  POST_PROCESSOR,
  /** The same for the matching of one advisor's pointcut. */
  POINTCUT,
  /** Only there to end the spans of hooked call sites that throw. */
  SCOPE
}
