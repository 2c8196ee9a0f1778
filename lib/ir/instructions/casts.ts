import { publish } from '../../core/publish.js';
import { wraps } from '../../core/wrappers.js';
import { UnaryInstruction } from './instruction.js';
import type { CastOpcode } from './spellings.js';

/** A conversion of `operand` to `type`. */
export class CastInst extends UnaryInstruction {
  /** What this does, as IR spells it. */
  override get opcode(): CastOpcode {
    return super.opcode as CastOpcode;
  }

  static {
    publish(this);
  }
}

/** `trunc`. */
export class TruncInst extends CastInst {
  /** Whether an unsigned wrap gives poison. */
  get nuw(): boolean {
    return this._hasFlag('nuw');
  }

  set nuw(isOn: boolean) {
    this._setFlag('nuw', isOn);
  }

  /** Whether a signed wrap gives poison. */
  get nsw(): boolean {
    return this._hasFlag('nsw');
  }

  set nsw(isOn: boolean) {
    this._setFlag('nsw', isOn);
  }

  static {
    wraps(this, 'TruncInst');
  }
}

/** `zext`. */
export class ZExtInst extends CastInst {
  /** Whether a negative operand gives poison. */
  get nneg(): boolean {
    return this._hasFlag('nneg');
  }

  set nneg(isOn: boolean) {
    this._setFlag('nneg', isOn);
  }

  static {
    wraps(this, 'ZExtInst');
  }
}

/** `sext`. */
export class SExtInst extends CastInst {
  static {
    wraps(this, 'SExtInst');
  }
}

/** `fptrunc`. */
export class FPTruncInst extends CastInst {
  static {
    wraps(this, 'FPTruncInst');
  }
}

/** `fpext`. */
export class FPExtInst extends CastInst {
  static {
    wraps(this, 'FPExtInst');
  }
}

/** `fptoui`. */
export class FPToUIInst extends CastInst {
  static {
    wraps(this, 'FPToUIInst');
  }
}

/** `fptosi`. */
export class FPToSIInst extends CastInst {
  static {
    wraps(this, 'FPToSIInst');
  }
}

/** `uitofp`. */
export class UIToFPInst extends CastInst {
  /** Whether a negative operand gives poison. */
  get nneg(): boolean {
    return this._hasFlag('nneg');
  }

  set nneg(isOn: boolean) {
    this._setFlag('nneg', isOn);
  }

  static {
    wraps(this, 'UIToFPInst');
  }
}

/** `sitofp`. */
export class SIToFPInst extends CastInst {
  static {
    wraps(this, 'SIToFPInst');
  }
}

/** `ptrtoint`. */
export class PtrToIntInst extends CastInst {
  static {
    wraps(this, 'PtrToIntInst');
  }
}

/** `ptrtoaddr`. */
export class PtrToAddrInst extends CastInst {
  static {
    wraps(this, 'PtrToAddrInst');
  }
}

/** `inttoptr`. */
export class IntToPtrInst extends CastInst {
  static {
    wraps(this, 'IntToPtrInst');
  }
}

/** `bitcast`. */
export class BitCastInst extends CastInst {
  static {
    wraps(this, 'BitCastInst');
  }
}

/** `addrspacecast`. */
export class AddrSpaceCastInst extends CastInst {
  static {
    wraps(this, 'AddrSpaceCastInst');
  }
}
