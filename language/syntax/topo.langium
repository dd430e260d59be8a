// The shape of a .topo file. Which setting may stand in which block, and what its value may be, is in the table
// in vocabulary/settings.ts: an error found there can be explained far better than an unexpected token.
grammar Topo

entry Topology:
    statements+=(Switches | Link | Hosts | Segment | Defaults | Region | Scenario | Expect)*;

Defaults:
    'network' title=STRING? block=Block;

Switches:
    'switch' names+=NAME (',' names+=NAME)* block=SwitchBlock?;

Hosts:
    'host' names+=NAME (',' names+=NAME)* block=Block?;

Ports:
    'port' names+=NAME (',' names+=NAME)* block=Block;

Link:
    'link' (name=NAME ends+=End | ends+=End) '--' ends+=End block=Block?;

Segment:
    'segment' name=NAME ends+=End (',' ends+=End)+ block=Block?;

End:
    node=NAME (':' port=NAME)?;

Region:
    'region' name=NAME block=Block;

// No rule leads back to itself, so no nesting can overflow the stack.
Block:
    {infer Block} '{' items+=Setting* '}';

SwitchBlock infers Block:
    {infer Block} '{' items+=(Setting | Ports)* '}';

// A prefix with nothing after it is a host's `vlan N`.
Setting:
    prefix=Prefix TreeSetting?
    | TreeSetting
    | key=('bpduguard' | 'bpdufilter' | 'backbonefast' | 'extended-id' | 'shared' | 'down' | 'auto-edge' | 'pvst-simulation'
        | 'channel-guard' | 'suspend-individual' | 'peer-switch' | 'auto-recovery' | 'graceful' | 'peer-link' | 'keepalive') toggle=('on' | 'off')?
    | key='portfast' (toggle=('on' | 'off') | value='network')?
    | key='udld' (toggle=('on' | 'off') | value=WORD)?
    | key='channel-group' value=NAME ('mode' option=('on' | WORD))?
    | key='uplinkfast' (toggle=('on' | 'off') | 'rate' option=WORD)?
    | key='guard' (value=('root' | 'loop' | WORD) toggle='off'? | toggle='off')
    | key=('mac' | 'protocol' | 'number' | 'access' | 'native' | 'members' | 'stations' | 'costs' | 'dialect' | 'max-hops' | 'revision'
        | 'max-instances' | 'vpc-domain' | 'role-priority' | 'system-mac' | 'vpc' | 'mlag') value=WORD
    | key=('speed' | 'delay' | 'ageing' | 'debounce' | 'delay-restore') value=Amount
    | key='recovery' (value=Amount ('for' option=NameList)? | toggle='off')
    | key='no-tree' value=VlanList
    | key=('region' | 'name' | 'mlag-domain') value=NAME;

fragment TreeSetting:
    key=('priority' | 'cost') value=WORD
    | key=('hello' | 'max-age' | 'forward-delay') value=Amount
    | key='root' value=WORD ('diameter' option=WORD)?
    | key='vlans' value=VlanList;

Prefix:
    kind='vlan' value=VlanList | kind='instance' value=WORD;

Scenario:
    'scenario' title=NAME block=ScenarioBlock;

ScenarioBlock:
    {infer ScenarioBlock} '{' items+=(Timed | Event | Expect | Ping | RunOption)* '}';

Timed:
    'at' time=Amount step=(Event | Expect);

Event:
    key=('fail' | 'restore') target=Target
    | key='silence' target=Target ('from' from=NAME)?
    | key='lose' share=Amount 'on' target=Target
    | key='set' target=Target block=SwitchBlock;

Target:
    ends+=End ('--' ends+=End)?;

Ping:
    'ping' from=NAME '->' to=NAME ('every' every=Amount)?;

RunOption:
    key='start' value=WORD | key='seed' value=WORD | key='until' value=Amount;

// The claims that begin with a name come first, so that `expect Root:1 forwarding` is about a switch called Root.
Expect:
    'expect' prefix=Prefix? claim=(PortClaim | ReachClaim | RootClaim | ConvergedClaim | OutageClaim | LoopClaim);

PortClaim:
    node=NAME ':' port=NAME words+=PortWord words+=PortWord?;

ReachClaim:
    from=NAME ('reaches' | cannot?='cannot' 'reach') to=NAME;

RootClaim:
    'root' node=NAME;

ConvergedClaim:
    'converged' 'within' time=Amount;

OutageClaim:
    'outage' (from=NAME '->' to=NAME)? 'under' time=Amount;

LoopClaim:
    no?='no'? 'loop';

PortWord returns string:
    'root' | 'designated' | 'alternate' | 'backup' | 'master' | 'disabled'
    | 'blocking' | 'discarding' | 'listening' | 'learning' | 'forwarding';

Amount returns string:
    WORD UNIT?;

NameList returns string:
    NAME (',' NAME)*;

// A long dash pasted into a range arrives as '--'.
VlanList returns string:
    WORD ((',' | '-' | '--') WORD)*;

// parser/lexer.ts finds the tokens. Every keyword and unit is also a NAME, which is how a switch can be called Root.
terminal NAME: /(?:[\p{L}\p{M}\p{N}_.]|-(?![->])|\/(?![\/*]))+|"(?:[^"\\\n]|\\.)*"/u;
terminal UNIT: /%|[uµμm]?s|secs?|seconds?|mins?|minutes?|h|[mgt](?:bps|b|bit)?/i;
terminal WORD: /(?:[\p{L}\p{M}\p{N}_.]|-(?![->])|\/(?![\/*]))+/u;
terminal STRING: /"(?:[^"\\\n]|\\.)*"/;

hidden terminal SPACE: /[\s;]+/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal LINE_COMMENT: /(?:\/\/|#)[^\n\r]*/;
