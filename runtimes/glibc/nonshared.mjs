// In place of libc_nonshared.a, for a machine that has only libc.so.6.

/**
 * libc.so.6 lacks these, because they must say which library calls them.
 * @type {(name: string, target: string, parameters: string[], more?: string[]) => string}
 */
function withHandle(name, target, parameters, more = []) {
  const args = [...parameters, ...more, 'ptr @__dso_handle'];
  return `@__dso_handle = external hidden global ptr
    declare i32 @${target}(${args.map(() => 'ptr').join(', ')})
    define hidden i32 @${name}(${parameters.join(', ')}) {
      %result = call i32 @${target}(${args.join(', ')})
      ret i32 %result
    }`;
}

export const NONSHARED = [
  withHandle('atexit', '__cxa_atexit', ['ptr %handler'], ['ptr null']),
  withHandle('at_quick_exit', '__cxa_at_quick_exit', ['ptr %handler']),
  withHandle('pthread_atfork', '__register_atfork', ['ptr %prepare', 'ptr %parent', 'ptr %child']),
];
