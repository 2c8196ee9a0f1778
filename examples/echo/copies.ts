import * as llvm from 'llvm-native';

/** Maps the types and values of one context to their copies in another. Types and constants are copied on demand. */
export class Copies {
  readonly #types = new Map<llvm.Type, llvm.Type>();
  readonly #distinctNodes = new Map<llvm.Metadata, llvm.MDTuple>();
  readonly #values = new Map<llvm.Value, llvm.Value>();

  constructor(readonly context: llvm.Context) {}

  add<T extends llvm.Value>(original: T, copy: T): T {
    this.#values.set(original, copy);
    return copy;
  }

  has(original: llvm.Value): boolean {
    return this.#values.has(original);
  }

  /** A copy has its original's class. */
  value<T extends llvm.Value>(original: T): T {
    return (this.#values.get(original) ?? this.add<llvm.Value>(original, this.#copyValue(original))) as T;
  }

  optional<T extends llvm.Value>(original: T | undefined): T | undefined {
    return original && this.value(original);
  }

  all<T extends llvm.Value>(originals: readonly T[]): T[] {
    return originals.map((original) => this.value(original));
  }

  type<T extends llvm.Type>(original: T): T {
    if (!this.#types.has(original)) this.#types.set(original, this.#copyType(original));
    return this.#types.get(original) as T;
  }

  attributes(from: llvm.Attributes, to: llvm.Attributes): void {
    to.clear();
    for (const attribute of from) {
      const { value } = attribute;
      to.add({ ...attribute, value: value instanceof llvm.Type ? this.type(value) : value });
    }
  }

  #copyType(type: llvm.Type): llvm.Type {
    const { types } = this.context;
    const each = (originals: readonly llvm.Type[]) => originals.map((original) => this.type(original));
    if (type instanceof llvm.IntegerType) return types.int(type.bits);
    if (type instanceof llvm.PointerType) return types.pointer(type.addressSpace);
    if (type instanceof llvm.ArrayType) return types.array(this.type(type.elementType), type.length);
    if (type instanceof llvm.VectorType)
      return types.vector(this.type(type.elementType), type.length, { scalable: type.scalable });
    if (type instanceof llvm.FunctionType)
      return types.fn(this.type(type.result), each(type.params), { varArg: type.varArg });
    if (type instanceof llvm.TargetExtType) return types.target(type.name, each(type.typeParams), type.intParams);
    if (type instanceof llvm.StructType) {
      const { name, packed } = type;
      if (name === undefined) return types.struct(each(type.fields), { packed });
      return type.isOpaque ? types.namedStruct(name) : types.namedStruct(name, each(type.fields), { packed });
    }
    return types[type.kind as llvm.FloatingPointKind | 'void' | 'label' | 'metadata' | 'token' | 'x86_amx'];
  }

  #copyValue(value: llvm.Value): llvm.Value {
    if (value instanceof llvm.Constant) return this.#copyConstant(value);
    if (value instanceof llvm.MetadataAsValue) return this.#metadata(value.metadata).asValue();
    if (value instanceof llvm.InlineAsm) {
      return this.context.inlineAsm(this.type(value.functionType), value.assembly, value.constraints, value.options);
    }
    throw new Error(`${String(value)} is used before it is copied`);
  }

  /** For the arguments of intrinsics. Debug info becomes an empty tuple. */
  #metadata(metadata: llvm.Metadata): llvm.Metadata {
    const { context } = this;
    if (metadata instanceof llvm.MDString) return context.mdString(metadata.value);
    if (metadata instanceof llvm.ValueAsMetadata) return context.mdValue(this.value(metadata.value));
    if (!(metadata instanceof llvm.MDTuple)) return context.mdNode([]);
    const copyOperands = () => metadata.operands.map((operand) => operand && this.#metadata(operand));
    if (!metadata.isDistinct) return context.mdNode(copyOperands());

    // A distinct node may refer to itself, so it exists before its operands do.
    const known = this.#distinctNodes.get(metadata);
    if (known) return known;
    const copy = context.mdNode(
      metadata.operands.map(() => undefined),
      { distinct: true },
    );
    this.#distinctNodes.set(metadata, copy);
    copyOperands().forEach((operand, index) => copy.setOperand(index, operand));
    return copy;
  }

  #copyConstant(constant: llvm.Constant): llvm.Constant {
    const { context } = this;
    const type = this.type(constant.type);
    if (constant.isPoison) return type.poison;
    if (constant.isUndef) return type.undef;
    if (constant.isZero) return type.zero;
    if (constant instanceof llvm.ConstantExpr) {
      const { options } = constant;
      if (options.type) options.type = this.type(options.type);
      if (options.mask) options.mask = this.value(options.mask);
      return context.constExpr(constant.opcode, this.all(constant.operands as llvm.Constant[]), options);
    }
    if (constant instanceof llvm.BlockAddress) return context.constBlockAddress(this.value(constant.block));
    if (constant instanceof llvm.DSOLocalEquivalent)
      return context.constDsoLocalEquivalent(this.value(constant.global));
    if (constant instanceof llvm.NoCFIValue) return context.constNoCfi(this.value(constant.global));
    if (constant instanceof llvm.ConstantPtrAuth) {
      return context.constPtrAuth(this.value(constant.pointer), constant.key, {
        discriminator: constant.discriminator,
        addressDiscriminator: this.optional(constant.addressDiscriminator),
        deactivationSymbol: this.optional(constant.deactivationSymbol),
      });
    }
    if (type instanceof llvm.VectorType && constant.splatValue) return type.const(this.value(constant.splatValue));
    if (constant instanceof llvm.ConstantInt) return type.const(constant.value);
    if (constant instanceof llvm.ConstantFP && type instanceof llvm.FloatingPointType)
      return type.fromBits(constant.bits);
    return type.const(this.all(constant.elements));
  }
}
