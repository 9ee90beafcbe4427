package bootgate.agent.requests;

import bootgate.agent.Reflect;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Signs a request in where Spring Security begins to authorize it, as a user with no role. */
final class Security {
  /** The filters that authenticate come before these, and so never see the made-up user. */
  private static final Pattern AUTHORIZES =
      Pattern.compile(
          "org\\.springframework\\.security\\..*\\."
              + "((ExceptionTranslation|Authorization)(Web)?Filter|FilterSecurityInterceptor)");

  private Security() {}

  /** For WebFlux, the result of the filter with the user in its context. Else null. */
  static Object atFilter(Visit visit, Object filter, Object[] args) {
    Object rules = Reflect.field(filter, "authorizationManager");
    visit.rules =
        rules != null && rules.getClass().getName().contains("Observation")
            ? Reflect.field(rules, "delegate")
            : rules;
    if (!AUTHORIZES.matcher(filter.getClass().getName()).matches()
        || !visit.put("chainFilter", System.identityHashCode(filter))) {
      return null;
    }
    Consumer<Object> noteUser = context -> visit.put("hadUser", hasUser(context));
    if (args.length == 2) {
      Class<?> holder = Doors.spring("security.core.context.ReactiveSecurityContextHolder");
      Object result = Reflect.mustCall(filter, "filter", args);
      if (!visit.asks("user")) {
        Object context = Reflect.mustCallStatic(holder, "getContext");
        return Reflect.mustCall(Reflect.mustCall(context, "doOnNext", noteUser), "then", result);
      }
      Object user = Reflect.mustCallStatic(holder, "withAuthentication", user(visit));
      boolean isNew = Reflect.has(result, "contextWrite", user);
      return Reflect.mustCall(result, isNew ? "contextWrite" : "subscriberContext", user);
    }
    Object holder = Reflect.field(filter, "securityContextHolderStrategy");
    if (holder == null) {
      Class<?> shared = Doors.spring("security.core.context.SecurityContextHolder");
      holder = Reflect.mustCallStatic(shared, "getContextHolderStrategy");
    }
    if (!visit.asks("user")) {
      noteUser.accept(Reflect.mustCall(holder, "getContext"));
    } else if (!holder.getClass().getName().contains("Global")) {
      // A global holder would sign in everybody's requests.
      Object context = Reflect.mustCall(holder, "createEmptyContext");
      Reflect.mustCall(context, "setAuthentication", user(visit));
      Reflect.mustCall(holder, "setContext", context);
    }
    return null;
  }

  /** {@code self} is a decision, or else the root of an expression that looks for authorities. */
  static void noteAuthorities(Visit visit, Object self, Object[] args) {
    if (visit != null && args.length == 0) {
      visit.wanted.addAll(Reflect.strings(Reflect.call(self, "getAuthorities")));
      if (self == Reflect.field(visit.rules, "DENY")) {
        visit.put("hasNoRule", true);
      }
    } else if (visit != null) {
      String prefix = args[0] == null ? "" : (String) args[0];
      Reflect.strings(args[1])
          .forEach(it -> visit.wanted.add(it.startsWith(prefix) ? it : prefix + it));
    }
  }

  private static boolean hasUser(Object context) {
    Object user = Reflect.call(context, "getAuthentication");
    return user != null && !user.getClass().getName().contains("Anonymous");
  }

  private static Object user(Visit visit) {
    visit.put("signedIn", true);
    Class<?> details = Doors.spring("security.core.userdetails.User");
    Object principal = Reflect.mustCreate(details, "bootgate", "", Collections.emptyList());
    Class<?> token = Doors.spring("security.authentication.UsernamePasswordAuthenticationToken");
    return Reflect.mustCreate(token, principal, "", Collections.emptyList());
  }
}
