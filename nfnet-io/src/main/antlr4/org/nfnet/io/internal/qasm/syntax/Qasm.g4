// OpenQASM 2 and the circuit part of OpenQASM 3. A file is parsed one statement at a time.
// Words such as "angle" and "in" stay names, since files use them so.
grammar Qasm;

statement
    : 'OPENQASM' version=(INTEGER | REAL) ';'                                    # header
    | 'include' STRING ';'                                                       # include
    | kind=('qreg' | 'creg' | 'qubit' | 'bit') NAME designator? ';'              # declaration
    | 'output'? kind=('qubit' | 'bit') designator NAME ';'                       # declaration
    | 'const'? type NAME '=' sum ';'                                             # constant
    | 'input' type NAME ';'                                                      # parameter
    | 'let' NAME '=' operand ('++' operand)* ';'                                 # alias
    | 'gate' NAME ('(' parameters=names? ')')? qubits=names? '{' (call | barrier)* '}' # definition
    | 'def' NAME '(' (argument (',' argument)*)? ')' ('->' 'bit' designator?)? body # subroutine
    | 'return' (measured='measure'? operand)? ';'                                # result
    | target=operand '=' call                                                    # storedCall
    | 'bit' designator? NAME '=' call                                            # storedCall
    | 'measure' source=operand ('->' target=operand)? ';'                        # measurement
    | target=operand '=' 'measure' source=operand ';'                            # measurement
    | 'bit' designator? NAME '=' 'measure' source=operand ';'                    # measurement
    | 'reset' operands ';'                                                       # reset
    | 'if' '(' comparison ('&&' comparison)* ')' then=body ('else' otherwise=body)? # branch
    | 'for' type? variable=NAME NAME ('[' range ']' | set) body                  # loop
    | 'box' duration? body                                                       # box
    | PRAGMA                                                                     # pragma
    | (STARTS_AS_ZERO | PHASE_LEFT_OUT)                                          # restriction
    | 'opaque' NAME ('(' names? ')')? names ';'                                  # idle
    | 'delay' duration operands? ';'                                             # idle
    | barrier                                                                    # idle
    | call                                                                       # application
    | UNSUPPORTED                                                                # unsupported
    ;

body       : '{' statement* '}' | statement ;
argument   : (quantum=('qubit' | 'bit') designator? | type) NAME ;
type       : kind=('float' | 'int' | 'uint' | NAME) designator? ;
comparison : negated='!'? operand (relation=('==' | '!=') (sum | STRING))? ;
call       : modifier* NAME ('(' (sum (',' sum)* ','?)? ')')? operands? ';' ;
modifier   : kind=('inv' | 'pow' | 'ctrl' | 'negctrl') ('(' sum ')')? '@' ;
barrier    : 'barrier' operands? ';' ;
duration   : '[' ~(']' | ';')* ']' ;
operands   : operand (',' operand)* ','? ;
operand    : NAME ('[' (range | set) ']')? | PHYSICAL ;
range      : sum (':' sum (':' sum)?)? ;
set        : '{' sum (',' sum)* ','? '}' ;
designator : '[' sum ']' ;
names      : NAME (',' NAME)* ','? ;

// Loops in place of left recursion keep a long sum from making a deep tree.
sum     : product (operators+=('+' | '-' | '++') product)* ;
product : signed (operators+=('*' | '/' | '%') signed)* ;
signed  : sign=('+' | '-') signed | atom (power=('^' | '**') signed)? ;
atom    : INTEGER | REAL | NAME? '(' sum ')' | operand ;

UNSUPPORTED : 'while' | 'switch' | 'defcal' | 'cal' | 'extern' | 'array' | 'defcalgrammar' ;
PRAGMA      : '#'? 'pragma' [ \t] ~'\n'* ;

// Our own export writes these as comments, so that other tools can load it.
STARTS_AS_ZERO : '// This has to start as 0: q[' [0-9]+ '];' ;
PHASE_LEFT_OUT : '// A last diagonal gate is left out on q[' [0-9]+ '];' ;

INTEGER  : DIGITS | '0' [bB] [01] [01_]* | '0o' [0-7] [0-7_]* | '0' [xX] [0-9a-fA-F] [0-9a-fA-F_]* ;
REAL     : (DIGITS '.' DIGITS? | '.' DIGITS) EXPONENT? | DIGITS EXPONENT ;
NAME     : [\p{L}_] [\p{L}\p{Nd}_]* ;
PHYSICAL : '$' [0-9]+ ;
STRING   : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;

BLANK   : [ \t\n\f]+ -> skip ;
COMMENT : ('//' ~'\n'* | '/*' .*? '*/') -> skip ;
OTHER   : '/*' | . ;

fragment DIGITS   : [0-9]+ ('_' [0-9]+)* ;
fragment EXPONENT : [eE] [-+]? DIGITS ;
