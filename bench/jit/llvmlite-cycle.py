"""One test's cycle in llvmlite. Prints the least milliseconds per cycle of many short rounds."""
import ctypes
import sys
import time

import llvmlite.binding as llvm
from llvmlite import ir

llvm.initialize()
llvm.initialize_native_target()
llvm.initialize_native_asmprinter()
target = llvm.Target.from_default_triple()
signature = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_int32, ctypes.c_int32)


def cycle(n):
    i32 = ir.IntType(32)
    module = ir.Module("cycle")
    function = ir.Function(module, ir.FunctionType(i32, [i32, i32]), "f")
    builder = ir.IRBuilder(function.append_basic_block("entry"))
    x, y = function.args
    builder.ret(builder.add(builder.mul(x, y), i32(n)))
    parsed = llvm.parse_assembly(str(module))
    parsed.verify()
    # An engine takes over its machine, so none can be shared.
    with llvm.create_mcjit_compiler(parsed, target.create_target_machine(opt=0)) as engine:
        engine.finalize_object()
        assert signature(engine.get_function_address("f"))(2, 3) == 6 + n


def measure(count):
    start = time.perf_counter()
    for n in range(count):
        cycle(n)
    return (time.perf_counter() - start) * 1000 / count


print(min(measure(int(sys.argv[1])) for _ in range(40)))
