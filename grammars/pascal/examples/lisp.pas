program lisp(input,output);
{a tiny lisp with a mark and sweep collector, in a terse style}
label 1,9;
const heapsize=5000; namemax=10; rootmax=2000;
type kinds=(free,pair,atom,num,prim,closure);
 prims=(pcar,pcdr,pcons,patom,peq,padd,psub,pmul,pless);
 ref=0..heapsize;
 name=packed array[1..namemax]of char;
 cell=record marked:boolean;
  case kind:kinds of
   free:(nextfree:ref);
   pair,closure:(car,cdr:ref);
   atom:(id:name;global,nextatom:ref;bound:boolean);
   num:(val:integer);
   prim:(which:prims)
  end;
 troubles=(noroom,unbound,notpair,notnum,notfn,badsyntax);
var heap:array[ref]of cell;
 roots:array[1..rootmax]of ref; nroots:0..rootmax;
 freelist,atoms,t,quote,cond,lambda,define,form:ref;
 collections:integer;

procedure fail(why:troubles);
begin write('error: ');
 case why of
  noroom:begin writeln('out of memory');goto 9 end;
  unbound:writeln('unbound atom'); notpair:writeln('not a pair');
  notnum:writeln('not a number'); notfn:writeln('not a function');
  badsyntax:writeln('bad syntax');
 end;
 if not eof then readln; goto 1
end;

procedure protect(r:ref);
begin if nroots=rootmax then fail(noroom); nroots:=nroots+1; roots[nroots]:=r end;

procedure collect;
var i:integer;
 procedure mark(r:ref);
 begin
  while(r<>0)and not heap[r].marked do with heap[r]do
   begin marked:=true;
    if kind in[pair,closure]then begin mark(car);r:=cdr end
    else if kind=atom then begin mark(global);r:=nextatom end
   end
 end;
begin collections:=collections+1;
 for i:=1 to heapsize do heap[i].marked:=false;
 mark(atoms); for i:=1 to nroots do mark(roots[i]);
 freelist:=0;
 for i:=heapsize downto 1 do with heap[i]do
  if not marked then begin kind:=free;nextfree:=freelist;freelist:=i end;
 if freelist=0 then fail(noroom)
end;

function alloc(k:kinds):ref;
var r:ref;
begin if freelist=0 then collect;
 r:=freelist; freelist:=heap[r].nextfree; heap[r].kind:=k; alloc:=r
end;

function cons(a,d:ref):ref;
var r:ref;
begin protect(a);protect(d); r:=alloc(pair); nroots:=nroots-2;
 heap[r].car:=a; heap[r].cdr:=d; cons:=r
end;

function mknum(n:integer):ref;
var r:ref;
begin r:=alloc(num);heap[r].val:=n;mknum:=r end;

function intern(s:name):ref;
var r:ref; found:boolean;
begin r:=atoms; found:=false;
 while(r<>0)and not found do
  if heap[r].id=s then found:=true else r:=heap[r].nextatom;
 if not found then
  begin r:=alloc(atom);
   with heap[r]do begin id:=s;global:=0;bound:=false;nextatom:=atoms end;
   atoms:=r
  end;
 intern:=r
end;

function head(r:ref):ref;
begin if heap[r].kind<>pair then fail(notpair);head:=heap[r].car end;
function tail(r:ref):ref;
begin if heap[r].kind<>pair then fail(notpair);tail:=heap[r].cdr end;
function valueof(r:ref):integer;
begin if heap[r].kind<>num then fail(notnum);valueof:=heap[r].val end;
function truth(b:boolean):ref;
begin if b then truth:=t else truth:=0 end;

function peek:char;
var blank:boolean;
begin
 repeat if eof then goto 9;
  blank:=input^=' '; if blank then get(input)
 until not blank;
 peek:=input^
end;

function readform:ref;forward;

function readlist:ref;
var first:ref;
begin
 if peek=')'then begin get(input);readlist:=0 end
 else begin first:=readform;protect(first);
  readlist:=cons(first,readlist);nroots:=nroots-1 end
end;

function readform;
var s:name; n,i:integer; c:char;
begin c:=peek;
 if c='('then begin get(input);readform:=readlist end
 else if c=''''then begin get(input);readform:=cons(quote,cons(readform,0))end
 else if c=')'then fail(badsyntax)
 else if c in['0'..'9']then begin read(n);readform:=mknum(n)end
 else begin s:='          ';i:=0;
  while not(input^in[' ','(',')'])do
   begin read(c);i:=i+1;if i<=namemax then s[i]:=c end;
  readform:=intern(s)
 end
end;

procedure show(r:ref);
var i:1..namemax;
begin
 if r=0 then write('()')else with heap[r]do
 case kind of
  atom:for i:=1 to namemax do if id[i]<>' 'then write(id[i]);
  num:write(val:1);
  prim,closure,free:write('<',ord(kind):1,'>');
  pair:begin write('(');show(car);r:=cdr;
    while heap[r].kind=pair do begin write(' ');show(head(r));r:=tail(r)end;
    if r<>0 then begin write(' . ');show(r)end;
    write(')')
   end
 end
end;

function eval(e,env:ref):ref;
var saved:integer; f,args,r:ref;

 function find:ref;
 label 5;
 var scope:ref;
 begin scope:=env;
  while scope<>0 do
   if head(head(scope))=e then begin find:=tail(head(scope));goto 5 end
   else scope:=tail(scope);
  if not heap[e].bound then fail(unbound);
  find:=heap[e].global;
 5:end;

 function evlist(l:ref):ref;
 var v:ref;
 begin if l=0 then evlist:=0 else
  begin v:=eval(head(l),env);protect(v);evlist:=cons(v,evlist(tail(l)))end
 end;

 function primitive(p:prims;a:ref):ref;
 var b:ref;
 begin if p in[pcons,peq..pless]then b:=head(tail(args));
  case p of
   pcar:primitive:=head(a); pcdr:primitive:=tail(a);
   pcons:primitive:=cons(a,b);
   patom:primitive:=truth(heap[a].kind<>pair);
   peq:if(heap[a].kind=num)and(heap[b].kind=num)
    then primitive:=truth(valueof(a)=valueof(b))else primitive:=truth(a=b);
   padd:primitive:=mknum(valueof(a)+valueof(b));
   psub:primitive:=mknum(valueof(a)-valueof(b));
   pmul:primitive:=mknum(valueof(a)*valueof(b));
   pless:primitive:=truth(valueof(a)<valueof(b))
  end
 end;

begin saved:=nroots;protect(e);protect(env);
 if heap[e].kind=atom then r:=find
 else if heap[e].kind<>pair then r:=e
 else begin f:=head(e);args:=tail(e);
  if f=quote then r:=head(args)
  else if f=cond then
   if eval(head(args),env)<>0 then r:=eval(head(tail(args)),env)
   else r:=eval(head(tail(tail(args))),env)
  else if f=lambda then begin r:=cons(args,env);heap[r].kind:=closure end
  else if f=define then
   begin r:=head(args);f:=eval(head(tail(args)),env);
    with heap[r]do begin global:=f;bound:=true end
   end
  else begin f:=eval(f,env);protect(f);args:=evlist(args);protect(args);
   if heap[f].kind=prim then r:=primitive(heap[f].which,head(args))
   else if heap[f].kind=closure then
    begin env:=heap[f].cdr;r:=head(heap[f].car);
     while r<>0 do
      begin env:=cons(cons(head(r),head(args)),env);protect(env);
       r:=tail(r);args:=tail(args)
      end;
     r:=eval(head(tail(heap[f].car)),env)
    end
   else fail(notfn)
  end
 end;
 nroots:=saved;eval:=r
end;

procedure install(s:name;p:prims);
var a,r:ref;
begin a:=intern(s);r:=alloc(prim);heap[r].which:=p;
 heap[a].global:=r;heap[a].bound:=true
end;

begin atoms:=0;nroots:=0;freelist:=0;collections:=-1;heap[0].kind:=free;
 t:=intern('t         ');heap[t].global:=t;heap[t].bound:=true;
 quote:=intern('quote     ');cond:=intern('if        ');
 lambda:=intern('lambda    ');define:=intern('define    ');
 install('car       ',pcar);install('cdr       ',pcdr);install('cons      ',pcons);
 install('atom      ',patom);install('eq        ',peq);install('<         ',pless);
 install('+         ',padd);install('-         ',psub);install('*         ',pmul);
1:while true do begin nroots:=0;form:=readform;show(eval(form,0));writeln end;
9:writeln(collections:1,' collections')
end.
