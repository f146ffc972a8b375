; The opcodes that handlers test for or write. The build checks them against common/bytecodes.ts.

CN_OPCODE     = $00
MINUS1_OPCODE = $20
CW_OPCODE     = $2C
DIVMOD_OPCODE = $36
ADDI_OPCODE   = $38
SUBI_OPCODE   = $3A
ENTER_OPCODE  = $58
RET_OPCODE    = $5C
LB_OPCODE     = $60
LW_OPCODE     = $62
LLW_OPCODE    = $66
SB_OPCODE     = $70
SW_OPCODE     = $72
SLW_OPCODE    = $76
INCR_OPCODE   = $8C
DECR_OPCODE   = $8E
ADDLB_OPCODE  = $B0
ADDLW_OPCODE  = $B2
IDXLB_OPCODE  = $B8
IDXLW_OPCODE  = $BA
JUMPZ_OPCODE  = $C2
JUMP_OPCODE   = $C4

NEVER_AN_OPCODE = $FF
