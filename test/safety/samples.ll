; A valid module with an instance of each class of value and of metadata.
$group = comdat any

@g = global i32 7, comdat($group), !dbg !20
@spare = internal global i64 0
@table = global { [2 x ptr], <2 x ptr>, [2 x i8], <2 x i32>, [2 x i32], double, ptr, i8, i8 } { [2 x ptr] [ptr blockaddress(@jumps, %far), ptr dso_local_equivalent @twice], <2 x ptr> <ptr no_cfi @twice, ptr getelementptr (i8, ptr @g, i64 1)>, [2 x i8] c"hi", <2 x i32> <i32 1, i32 2>, [2 x i32] zeroinitializer, double 1.5, ptr null, i8 undef, i8 poison }
@signed = global ptr ptrauth (ptr @g, i32 2)
@nickname = alias i32, ptr @g
@chosen = ifunc i32 (i32), ptr @choose

define i32 @f(i32 %x, i64 %wide, double %d, float %single, ptr %p, i1 %c, <2 x i32> %v, { ptr, i32 } %s) !dbg !10 {
entry:
  %slot = alloca i32, !DIAssignID !19
    #dbg_declare(ptr %slot, !11, !DIExpression(), !15)
  %sum = add i32 %x, 1, !dbg !15
    #dbg_value(!DIArgList(i32 %sum, i32 %x), !16, !DIExpression(DW_OP_LLVM_arg, 0, DW_OP_LLVM_arg, 1, DW_OP_plus, DW_OP_stack_value), !15)
  %unused = fneg double %d
  store i32 %sum, ptr %slot
  %called = call i32 @twice(i32 %sum), !dbg !15
  switch i32 %x, label %loop [ i32 1, label %done ]
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
    #dbg_label(!14, !15)
  %next = add i32 %i, 1
  %again = icmp slt i32 %next, %called
  br i1 %again, label %loop, label %done
done:
  %result = load i32, ptr %slot
  ret i32 %result
orphan:
  unreachable
}

define ptr @choose() {
  ret ptr @twice
}

define i32 @twice(i32 %n) nounwind {
  %doubled = shl i32 %n, 1
  ret i32 %doubled
}

define void @jumps(i32 %n, double %r, ptr %q, <2 x i32> %w, { ptr, i32 } %t) {
  %1 = trunc i32 %n to i1
  %2 = zext i32 %n to i64
  %3 = sext i32 %n to i64
  %4 = fptrunc double %r to float
  %5 = fpext float %4 to double
  %6 = fptoui double %r to i32
  %7 = fptosi double %r to i32
  %8 = uitofp i32 %n to double
  %9 = sitofp i32 %n to double
  %10 = ptrtoint ptr %q to i64
  %11 = ptrtoaddr ptr %q to i64
  %12 = inttoptr i64 %2 to ptr
  %13 = bitcast double %r to i64
  %14 = addrspacecast ptr %q to ptr addrspace(1)
  %15 = fcmp olt double %r, %5
  %16 = select i1 %1, i32 %n, i32 %6
  %17 = freeze i32 %n
  %18 = extractelement <2 x i32> %w, i32 0
  %19 = insertelement <2 x i32> %w, i32 %n, i32 1
  %20 = shufflevector <2 x i32> %w, <2 x i32> %19, <2 x i32> <i32 0, i32 3>
  %21 = extractvalue { ptr, i32 } %t, 1
  %22 = insertvalue { ptr, i32 } %t, i32 %n, 1
  %23 = getelementptr { ptr, i32 }, ptr %q, i32 %n, i32 1
  %24 = cmpxchg ptr %q, i32 0, i32 1 seq_cst monotonic
  %25 = atomicrmw add ptr %q, i32 1 seq_cst
  %26 = va_arg ptr %q, i32
  store atomic i32 %n, ptr %q seq_cst, align 4
  %27 = load atomic i32, ptr %q seq_cst, align 4
  fence acquire
  callbr void asm "", "!i"() to label %near [label %far]
near:
  indirectbr ptr %q, [label %far]
far:
  ret void
}

declare i32 @__gxx_personality_v0(...)
declare i32 @__CxxFrameHandler3(...)
declare void @unwanted()

define void @throws() personality ptr @__gxx_personality_v0 {
  invoke void @throws() to label %returned unwind label %landing
landing:
  %caught = landingpad { ptr, i32 } cleanup
  resume { ptr, i32 } %caught
returned:
  ret void
}

define void @funclets() personality ptr @__CxxFrameHandler3 {
  invoke void @funclets() to label %left unwind label %cleaning
cleaning:
  %cleanup = cleanuppad within none []
  cleanupret from %cleanup unwind label %dispatch
dispatch:
  %catchSwitch = catchswitch within none [label %handler] unwind to caller
handler:
  %catch = catchpad within %catchSwitch [ptr null, i32 64, ptr null]
  catchret from %catch to label %left
left:
  ret void
}

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!4, !2}
!samples = !{!30}

!0 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus, file: !1, emissionKind: FullDebug, globals: !{!20}, imports: !{!22}, macros: !{!24})
!1 = !DIFile(filename: "samples.cpp", directory: "/")
!2 = !{i32 2, !"Debug Info Version", i32 3}
!3 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!4 = !{i32 7, !"Dwarf Version", i32 5}
!10 = distinct !DISubprogram(name: "f", scope: !1, file: !1, line: 1, type: !DISubroutineType(types: !{!3}), spFlags: DISPFlagDefinition, unit: !0)
!11 = !DILocalVariable(name: "slot", scope: !12, file: !1, line: 2, type: !3)
!12 = distinct !DILexicalBlock(scope: !10, file: !1, line: 2)
!13 = !DILexicalBlockFile(scope: !12, file: !1, discriminator: 1)
!14 = !DILabel(scope: !10, name: "loop", file: !1, line: 3)
!15 = !DILocation(line: 2, column: 1, scope: !13)
!16 = !DILocalVariable(name: "total", scope: !10, file: !1, line: 2, type: !3)
!19 = distinct !DIAssignID()
!20 = !DIGlobalVariableExpression(var: !21, expr: !DIExpression())
!21 = distinct !DIGlobalVariable(name: "g", scope: !0, file: !1, line: 1, type: !3, isDefinition: true)
!22 = !DIImportedEntity(tag: DW_TAG_imported_module, scope: !0, entity: !DINamespace(name: "n", scope: null))
!24 = !DIMacroFile(file: !1, nodes: !{!DIMacro(type: DW_MACINFO_define, name: "M", value: "1")})
!30 = !{!31, !32, !33, !34, !35, !36, !37, !38, !39}
!31 = !DICompositeType(tag: DW_TAG_array_type, baseType: !3, size: 64, elements: !{!DISubrange(count: 2)})
!32 = !DICompositeType(tag: DW_TAG_enumeration_type, name: "E", size: 32, elements: !{!DIEnumerator(name: "e", value: 1)})
!33 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !3, size: 64)
!34 = !DIFixedPointType(name: "q", size: 32, encoding: DW_ATE_signed_fixed, kind: Binary, factor: -4)
!35 = !DIStringType(name: "text", size: 32)
!36 = !DISubrangeType(name: "digit", size: 32, baseType: !3, lowerBound: i64 0, upperBound: i64 9)
!37 = !DITemplateTypeParameter(name: "T", type: !3)
!38 = !DICommonBlock(scope: !10, name: "common")
!39 = !DIModule(scope: null, name: "m")
