; Floating point in integers, for the formats and targets that compiler-rt leaves out. It rounds to nearest, and sets
; no flags. A format is given as its numbers of fraction bits and of exponent bits.

; sign, exponent, mantissa: the value is mantissa * 2^exponent. An infinity is a number too large for any format.
%number = type { i1, i32, i256 }

; Puts the mantissa's first bit at %top. A zero gets an exponent below all others.
define internal %number @normalize(i1 %sign, i32 %exponent, i256 %mantissa, i32 %top) noinline {
  %zeros.wide = call i256 @llvm.ctlz(i256 %mantissa, i1 false)
  %zeros = trunc i256 %zeros.wide to i32
  %room = sub i32 255, %top
  %shift = sub i32 %zeros, %room
  %shift.wide = zext i32 %shift to i256
  %shifted = shl i256 %mantissa, %shift.wide
  %lowered = sub i32 %exponent, %shift
  %isZero = icmp eq i256 %mantissa, 0
  %newExponent = select i1 %isZero, i32 -16777216, i32 %lowered
  %a = insertvalue %number poison, i1 %sign, 0
  %b = insertvalue %number %a, i32 %newExponent, 1
  %c = insertvalue %number %b, i256 %shifted, 2
  ret %number %c
}

; The result's mantissa starts at bit 112. A NaN counts as an infinity.
define hidden %number @__llvm_native_unpack(i128 %bits, i32 %fractionBits, i32 %exponentBits) noinline {
  %place = zext i32 %fractionBits to i128
  %unit = shl i128 1, %place
  %mask = sub i128 %unit, 1
  %fraction = and i128 %bits, %mask
  %high.wide = lshr i128 %bits, %place
  %high = trunc i128 %high.wide to i32
  %signBit = shl i32 1, %exponentBits
  %sign = icmp uge i32 %high, %signBit
  %ones = sub i32 %signBit, 1
  %field = and i32 %high, %ones
  %isSubnormal = icmp eq i32 %field, 0
  %leading = select i1 %isSubnormal, i128 0, i128 %unit
  %narrow = or i128 %fraction, %leading
  %mantissa = zext i128 %narrow to i256
  %bias = lshr i32 %ones, 1
  %offset = add i32 %bias, %fractionBits
  %biased = call i32 @llvm.umax(i32 %field, i32 1)
  %finite = sub i32 %biased, %offset
  %isInfinite = icmp eq i32 %field, %ones
  %exponent = select i1 %isInfinite, i32 1048576, i32 %finite
  %result = call %number @normalize(i1 %sign, i32 %exponent, i256 %mantissa, i32 112)
  ret %number %result
}

; Rounds a number to a format. The mantissa must be below 2^254.
define hidden i128 @__llvm_native_pack(i1 %sign, i32 %exponent, i256 %mantissa, i32 %fractionBits, i32 %exponentBits) noinline {
  %signBit = shl i32 1, %exponentBits
  %ones = sub i32 %signBit, 1
  %bias = lshr i32 %ones, 1
  %zeros.wide = call i256 @llvm.ctlz(i256 %mantissa, i1 false)
  %zeros = trunc i256 %zeros.wide to i32
  %top = sub i32 255, %zeros
  %magnitude = add i32 %exponent, %top
  %wanted = add i32 %magnitude, %bias
  %field = call i32 @llvm.smax(i32 %wanted, i32 1)
  ; How many bits of the mantissa lie below the last one that is kept.
  %below = sub i32 %field, %wanted
  %excess = sub i32 %top, %fractionBits
  %dropped = add i32 %excess, %below
  %added = sub i32 0, %dropped
  %left = zext i32 %added to i256
  %exact = shl i256 %mantissa, %left
  %limited = call i32 @llvm.smin(i32 %dropped, i32 255)
  %right = zext i32 %limited to i256
  %kept = lshr i256 %mantissa, %right
  %odd = and i256 %kept, 1
  %unit = shl i256 1, %right
  %underUnit = sub i256 %unit, 1
  %underHalf = lshr i256 %underUnit, 1
  %nudge = add i256 %underHalf, %odd
  %nudged = add i256 %mantissa, %nudge
  %rounded = lshr i256 %nudged, %right
  %isExact = icmp sle i32 %dropped, 0
  %digits.wide = select i1 %isExact, i256 %exact, i256 %rounded
  %digits = trunc i256 %digits.wide to i128
  ; The leading digit, and any carry of the rounding, add to the exponent's field.
  %place = zext i32 %fractionBits to i128
  %capped = call i32 @llvm.smin(i32 %field, i32 %ones)
  %less = sub i32 %capped, 1
  %less.wide = zext i32 %less to i128
  %base = shl i128 %less.wide, %place
  %sum = add i128 %base, %digits
  %ones.wide = zext i32 %ones to i128
  %infinity = shl i128 %ones.wide, %place
  %bounded = call i128 @llvm.umin(i128 %sum, i128 %infinity)
  %isZero = icmp eq i256 %mantissa, 0
  %size = select i1 %isZero, i128 0, i128 %bounded
  %high = select i1 %sign, i32 %signBit, i32 0
  %high.wide = zext i32 %high to i128
  %signed = shl i128 %high.wide, %place
  %result = or i128 %size, %signed
  ret i128 %result
}

; Rounds the sum of two numbers to a format. Their mantissas must be below 2^230.
define hidden i128 @__llvm_native_sum(i1 %s1, i32 %e1, i256 %m1, i1 %s2, i32 %e2, i256 %m2, i32 %fractionBits, i32 %exponentBits) {
  %a = call %number @normalize(i1 %s1, i32 %e1, i256 %m1, i32 250)
  %b = call %number @normalize(i1 %s2, i32 %e2, i256 %m2, i32 250)
  %ae = extractvalue %number %a, 1
  %am = extractvalue %number %a, 2
  %be = extractvalue %number %b, 1
  %bm = extractvalue %number %b, 2
  %isLevel = icmp eq i32 %ae, %be
  %byMantissa = icmp uge i256 %am, %bm
  %byExponent = icmp sgt i32 %ae, %be
  %isFirstLarger = select i1 %isLevel, i1 %byMantissa, i1 %byExponent
  %large = select i1 %isFirstLarger, i256 %am, i256 %bm
  %small = select i1 %isFirstLarger, i256 %bm, i256 %am
  %largeSign = select i1 %isFirstLarger, i1 %s1, i1 %s2
  %exponent = call i32 @llvm.smax(i32 %ae, i32 %be)
  %lesser = call i32 @llvm.smin(i32 %ae, i32 %be)
  %gap = sub i32 %exponent, %lesser
  %limited = call i32 @llvm.umin(i32 %gap, i32 255)
  %shift = zext i32 %limited to i256
  %aligned = lshr i256 %small, %shift
  %restored = shl i256 %aligned, %shift
  %isInexact = icmp ne i256 %restored, %small
  %sticky = zext i1 %isInexact to i256
  %term = or i256 %aligned, %sticky
  %plus = add i256 %large, %term
  %minus = sub i256 %large, %term
  %differ = xor i1 %s1, %s2
  %mantissa = select i1 %differ, i256 %minus, i256 %plus
  %isZero = icmp eq i256 %mantissa, 0
  %zeroSign = and i1 %s1, %s2
  %sign = select i1 %isZero, i1 %zeroSign, i1 %largeSign
  %result = call i128 @__llvm_native_pack(i1 %sign, i32 %exponent, i256 %mantissa, i32 %fractionBits, i32 %exponentBits)
  ret i128 %result
}
