; IR that no C compiler writes.
source_filename = "rare"
target datalayout = "e-p1:32:32-i64:64-A5"

%0 = type { i8, %opaque.holder }
%opaque.holder = type <{ ptr addrspace(1), i129 }>
%"never defined" = type opaque

$group = comdat largest

@0 = private unnamed_addr addrspace(1) constant %0 { i8 -1, %opaque.holder <{ ptr addrspace(1) @0, i129 -340282366920938463463374607431768211456 }> }
@"é\22" = external dllimport global %"never defined"
@floats = linkonce_odr protected global { half, bfloat, float, x86_fp80, fp128, ppc_fp128, double } { half 0xH7C01, bfloat 0xR8000, float 0x7FF4000000000000, x86_fp80 0xK4000C90FDAA22168C235, fp128 0xL00000000000000014000000000000000, ppc_fp128 0xM3FF00000000000003C90000000000000, double -0.0 }, comdat($group), partition "part", code_model "large", no_sanitize_address #0
@common = common thread_local(localexec) global [4 x i32] zeroinitializer, align 16
@outside = externally_initialized global <3 x i8> <i8 1, i8 undef, i8 poison>
@expressions = appending global [3 x i64] [i64 sub (i64 ptrtoint (ptr @outside to i64), i64 ptrtoint (ptr @floats to i64)), i64 ptrtoaddr (ptr getelementptr inbounds inrange(-4, 8) (i8, ptr @floats, i64 4) to i64), i64 add nsw (i64 ptrtoint (ptr addrspacecast (ptr addrspace(1) @0 to ptr) to i64), i64 1)]
@special = global [3 x ptr] [ptr dso_local_equivalent @scalable, ptr no_cfi @scalable, ptr ptrauth (ptr @scalable, i32 2, i64 7, ptr @special)]

@first = weak hidden alias i8, ptr @second
@second = alias i8, getelementptr (i8, ptr @floats, i64 2)

declare void @takes(target("spirv.Image", float, 1, 0), ptr byval(%0) align 8, i32 signext range(i32 -3, 9), ptr captures(address) initializes((0, 4)))

declare i32 @personality(...)

define cc 77 nofpclass(nan) <vscale x 4 x float> @scalable(<vscale x 4 x float> %v, ptr %list) section "code" align 32 gc "statepoint-example" prefix i32 1 prologue i8 -112 {
  %slot = alloca inalloca <vscale x 4 x float>, align 16, addrspace(5)
  %one = va_arg ptr %list, float
  %frozen = freeze float %one
  %lane = insertelement <vscale x 4 x float> poison, float %frozen, i64 0
  %all = shufflevector <vscale x 4 x float> %lane, <vscale x 4 x float> poison, <vscale x 4 x i32> zeroinitializer
  %sum = fadd fast <vscale x 4 x float> %all, splat (float 2.0)
  %old = atomicrmw volatile fmaximum ptr %list, float %one syncscope("agent") acq_rel, align 8
  %address = ptrtoaddr ptr %list to i64
  %number = ptrtoint ptr %list to i16
  %far = addrspacecast ptr %list to ptr addrspace(1)
  %folded = add nuw i8 1, 2
  notail call void asm sideeffect alignstack inteldialect unwind "nop", ""() [ "deopt"(i64 %address) ]
  ret <vscale x 4 x float> %sum

late:
  %early = add i32 %defined.later, 1
  br label %later

later:
  %defined.later = mul i32 %early, 2
  br label %late
}

define void @filters() personality ptr @personality {
  invoke void @filters()
          to label %done unwind label %pad

pad:
  %caught = landingpad { ptr, i32 }
          cleanup
          filter [1 x ptr] [ptr @outside]
          catch ptr null
  resume { ptr, i32 } %caught

done:
  unreachable
}

attributes #0 = { "bss-section"="zero" }
