:- module(bench_xpath_rivals,
          [ with_rivals/2,              % -Rivals, :Goal
            rivals_load/2,              % +Rivals, +Top
            rival_time/7,               % +Rivals, +Engine, +XPath, +Repeat, -Count, -Wall, -CPU
            rival_results/5,            % +Rivals, +Engine, +Number, +XPath, -Results
            without_doctype/2           % +Top0, -Top
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(utf8)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/dom)).

/** <module> Running XPath in pugixml and in libxml2

The other end is xpath_rival.cpp, compiled into build/. An _Engine_ is `pugixml` or `libxml2`.
*/

:- meta_predicate with_rivals(-, 0).

%!  with_rivals(-Rivals:compound, :Goal) is semidet.
%
%   Calls Goal once while the other end runs.

with_rivals(rivals(To, From), Goal) :-
    module_property(bench_xpath_rivals, file(Here)),
    absolute_file_name('../../build/xpath_rival', Program, [relative_to(Here), access(execute)]),
    setup_call_cleanup(
        process_create(Program, [],
                       [ stdin(pipe(To, [encoding(utf8)])), stdout(pipe(From, [encoding(octet)])),
                         environment(['LD_PRELOAD'='']), process(Process)
                       ]),
        once(Goal),
        ( close(To, [force(true)]), close(From), process_wait(Process, _) )).

request(rivals(To, From), Format, Arguments, Answer) :-
    format(To, '~@~n', [format(Format, Arguments)]),
    flush_output(To),
    read_term(From, Term, []),
    (   Term = Answer,
        Term \== end_of_file
    ->  true
    ;   throw(error(domain_error(rival_answer(Arguments, Answer), Term), _))
    ).

%!  rivals_load(+Rivals:compound, +Top:tree_pointer) is det.
%
%   Both engines read a saved copy of the document, so that they have the same
%   white space and default attributes. It is an error if they find another
%   number of nodes.

rivals_load(Rivals, Top) :-
    tmp_file(rivals, File),
    pointer_size(Top, Nodes),
    setup_call_cleanup(save_document(File, Top, [dialect(xml)]),
                       request(Rivals, 'load ~w', [File], Nodes),
                       delete_file(File)).

%!  rival_time(+Rivals:compound, +Engine:atom, +XPath:text, +Repeat:positive_integer,
%!             -Count:nonneg, -Wall:float, -CPU:float) is det.
%
%   XPath has Count results, and takes these seconds on average over Repeat runs.

rival_time(Rivals, Engine, XPath, Repeat, Count, Wall, CPU) :-
    request(Rivals, 'time ~w ~d ~w', [Engine, Repeat, XPath], timed(Count, Wall, CPU)).

%!  rival_results(+Rivals:compound, +Engine:atom, +Number:nonneg, +XPath:text, -Results:list) is det.
%
%   Results is as from xpath_set/3 at the node with that Number in preorder, but
%   has node(N) for a pointer.

rival_results(Rivals, Engine, Number, XPath, Results) :-
    request(Rivals, 'ask ~w ~d ~w', [Engine, Number, XPath], Raw),
    maplist(decoded, Raw, Results).

% pugixml may cut a character in two.
decoded(Raw, Result) :-
    (   atom(Raw),
        atom_codes(Raw, Bytes),
        phrase(utf8_codes(Codes), Bytes),
        \+ ( member(Code, Codes), ( Code > 0x10ffff ; between(0xd800, 0xdfff, Code) ) )
    ->  atom_codes(Result, Codes)
    ;   Result = Raw
    ).

%!  without_doctype(+Top0:tree_pointer, -Top:tree_pointer) is det.
%
%   Top is a flat tree that has XPath's nodes alone.

without_doctype(Top0, Top) :-
    pointer_tree(Top0, node(document, All)),
    exclude(subsumes_term(node(doctype(_), _)), All, Children),
    top_pointer(node(document, Children), Top).
