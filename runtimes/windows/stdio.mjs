// The printf and scanf families. Windows's headers define them over a few functions that its C library exports.

const STANDARD_SNPRINTF = 2;
const STANDARD_ROUNDING = 32;

/**
 * A function, and its twin that takes a `va_list`.
 * @param {string} name
 * @param {string} target
 * @param {number} options
 * @param {string[]} parameters Those before the format.
 * @param {string[]} destination The arguments that say where the text goes or comes from.
 * @param {number} [stream] The standard stream that `%stream` is.
 */
function family(name, target, options, parameters, destination, stream) {
  const named = [...parameters, 'ptr %format'].join(', ');
  const args = [`i64 ${options}`, ...destination, 'ptr %format', 'ptr null', 'ptr %list'];
  const declarations = `declare dllimport ptr @__acrt_iob_func(i32)
    declare dllimport i32 @__stdio_common_${target}(${args.map((argument) => argument.split(' ')[0]).join(', ')})`;
  const body = `${stream === undefined ? '' : `%stream = call ptr @__acrt_iob_func(i32 ${stream})`}
    %count = call i32 @__stdio_common_${target}(${args.join(', ')})
    %result = call i32 @llvm.smax(i32 %count, i32 -1)
    ret i32 %result`;
  return [
    `${declarations}\ndefine i32 @v${name}(${named}, ptr %list) uwtable {\n${body}\n}`,
    `${declarations}\ndefine i32 @${name}(${named}, ...) uwtable {
      %slot = alloca ptr
      call void @llvm.va_start(ptr %slot)
      %list = load ptr, ptr %slot
      ${body}
    }`,
  ];
}

const [STREAM, TEXT, SIZE, UNBOUNDED] = ['ptr %stream', 'ptr %text', 'i64 %size', 'i64 -1'];

export const STDIO = [
  ...['', 'w'].flatMap((w) => [
    family(`${w}printf`, `vf${w}printf`, STANDARD_ROUNDING, [], [STREAM], 1),
    family(`f${w}printf`, `vf${w}printf`, STANDARD_ROUNDING, [STREAM], [STREAM]),
    family(`${w}scanf`, `vf${w}scanf`, 0, [], [STREAM], 0),
    family(`f${w}scanf`, `vf${w}scanf`, 0, [STREAM], [STREAM]),
    family(`s${w}scanf`, `vs${w}scanf`, 0, [TEXT], [TEXT, UNBOUNDED]),
  ]),
  family('sprintf', 'vsprintf', STANDARD_ROUNDING | STANDARD_SNPRINTF, [TEXT], [TEXT, UNBOUNDED]),
  family('snprintf', 'vsprintf', STANDARD_ROUNDING | STANDARD_SNPRINTF, [TEXT, SIZE], [TEXT, SIZE]),
  family('swprintf', 'vswprintf', STANDARD_ROUNDING, [TEXT, SIZE], [TEXT, SIZE]),
].flat();
