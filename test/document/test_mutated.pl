:- module(test_mutated, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(memfile)).
:- use_module(library(option)).
:- use_module(library(plunit)).
:- use_module(library(tree_pointers)).
:- use_module(library(tree_pointers/diff)).
:- use_module(library(tree_pointers/dom)).
:- use_module('../support/checks').
:- use_module('../support/mutation').

/** <module> Mutated documents, through the readers and through saving with a source

Run it under the sanitizers too. A failure prints the document and its options.
*/

:- meta_predicate with_bytes(+, -, 0).

% Bytes is a string with a character for each byte.
with_bytes(Bytes, In, Goal) :-
    atom_string(Atom, Bytes),
    setup_call_cleanup(( atom_to_memory_file(Atom, File),
                         open_memory_file(File, read, In, [encoding(octet), free_on_close(true)])
                       ),
                       once(Goal),
                       close(In)).

% Outcome is loaded(Top) or refused(Cause, Place).
load_bytes(Bytes, Options, Outcome) :-
    catch(( with_bytes(Bytes, In, load_document(stream(In), Top, Options)),
            Outcome = loaded(Top)
          ),
          error(syntax_error(Cause), Place),
          Outcome = refused(Cause, Place)).

% Outcome is saved(Bytes) or refused(Error).
save_bytes(Top, Options, Outcome) :-
    setup_call_cleanup(new_memory_file(File),
                       save_bytes(File, Top, Options, Outcome),
                       free_memory_file(File)).

save_bytes(File, Top, Options, Outcome) :-
    setup_call_cleanup(open_memory_file(File, write, Out, [encoding(octet)]),
                       catch(save_document(stream(Out), Top, Options),
                             error(domain_error(Domain, Culprit), Context),
                             true),
                       close(Out)),
    memory_file_to_string(File, Bytes, octet),
    (   var(Domain)
    ->  Outcome = saved(Bytes)
    ;   expect_equal(Bytes, ""),
        Outcome = refused(error(domain_error(Domain, Culprit), Context))
    ).

% Calls Check on a mutated document.
for_a_document(Family, Check) :-
    mutated_document(Family, Bytes, Options),
    catch(expect(call(Check, Bytes, Options)), Ball,
          ( format(user_error, "~NDocument: ~q~nOptions: ~q~n", [Bytes, Options]), throw(Ball) )).

reads(Bytes, Options) :-
    load_bytes(Bytes, Options, Outcome),
    load_bytes(Bytes, [source(Source)|Options], WithSource),
    expect_equal(WithSource, Outcome),
    string_length(Bytes, Size),
    (   Outcome = loaded(Top)
    ->  flag(loaded, Count, Count + 1),
        pointer_tree(Top, Tree),
        top_pointer(Tree, Numbered),
        expect_equal(Numbered, Top),
        forall(up_down_star(Top, Node),
               ( pointer_position(Source, Node, Line, Column), expect(within(Size, Line, Column)) )),
        save_bytes(Top, [source(Source)], Saved),
        expect_equal(Saved, saved(Bytes))
    ;   flag(refused, Count, Count + 1),
        expect(Outcome = refused(Cause, file('<stream>', Line, Column, _))),
        expect(( atom(Cause), Cause \== '' )),
        expect(within(Size, Line, Column))
    ).

within(Size, Line, Column) :-
    Line >= 1,
    Column >= 0,
    Line - 1 + Column =< Size.

splices(Family, Bytes, Given) :-
    option(dialect(Dialect), Given, Family),
    Options = [dialect(Dialect)|Given],
    (   load_bytes(Bytes, [source(Source)|Options], loaded(Top))
    ->  forall(between(1, 4, _),
               ( edited_at_random(Dialect, Top, New),
                 save_bytes(New, [source(Source)], Outcome),
                 (   is_right(Outcome, New, Options)
                 ->  true
                 ;   tree_diff(Top, New, Changes),
                     throw(wrong_save(Changes, Outcome))
                 )
               ))
    ;   true
    ).

% Law 2. HTML can hold trees that no save can write, such as an empty one.
is_right(saved(Bytes), New, Options) :-
    flag(saved, Count, Count + 1),
    load_bytes(Bytes, Options, Outcome),
    (   Outcome = loaded(Top),
        alike(Top, New, Options)
    ->  true
    ;   without_source(New, Options, Plain)
    ->  Outcome = loaded(Top),
        (   alike(Top, Plain, Options)
        ->  true
        ;   without_source(Top, Options, Settled),
            alike(Settled, Plain, Options)
        ->  true
        ;   % A DTD goes by prefixed names, so it misses an element whose prefix is invented.
            once(( axis(descendant, element(_, Attributes), Plain, _),
                   memberchk((xmlns:ns1)=_, Attributes)
                 )),
            alike(Top, Plain, [dialect(xmlns_without_dtd)])
        )
    ;   option(dialect(html), Options)
    ).
is_right(refused(error(domain_error(Domain, _), _)), New, Options) :-
    (   Domain == encodable_text
    ->  true
    ;   \+ without_source(New, Options, New)
    ).

% What comes back from a save without a source.
without_source(Top, Options, Again) :-
    save_bytes(Top, Options, saved(Bytes)),
    load_bytes(Bytes, [encoding(utf8)|Options], Outcome),
    Outcome \= refused('the document is empty', _),
    expect(Outcome = loaded(Loaded)),
    Again = Loaded.

alike(P, Q, Options) :-
    comparable(P, Options, Tree),
    comparable(Q, Options, Other),
    Tree == Other.

comparable(Top, Options, Tree) :-
    pointer_tree(Top, Whole),
    merge_text(Whole, Merged),
    option(dialect(Dialect), Options),
    without_declarations(Dialect, Merged, Tree).

% Each kind of save keeps the charset and the namespaces true in its own way, and a default
% attribute comes back in its own place.
without_declarations(Dialect, node(Datum0, Children0), node(Datum, Children)) :-
    (   Datum0 = element(Name, Attributes0)
    ->  exclude(is_declaration(Dialect), Attributes0, Others),
        msort(Others, Attributes),
        Datum = element(Name, Attributes)
    ;   Datum = Datum0
    ),
    maplist(without_declarations(Dialect), Children0, Children).

is_declaration(_, charset=_).
is_declaration(xmlns, xmlns=_).
is_declaration(xmlns, (xmlns:_)=_).
is_declaration(xmlns_without_dtd, Name=Value) :-
    (   memberchk(Name, [d, f, l])
    ;   is_declaration(xmlns, Name=Value)
    ).

% Mutations that every reader refused, or none did, would test little.
expect_often(Outcomes, Goal) :-
    forall(member(Outcome, Outcomes), flag(Outcome, _, 0)),
    call(Goal),
    (   getenv('TEST_SEED', _)
    ->  true
    ;   forall(member(Outcome, Outcomes), ( flag(Outcome, Count, Count), expect(Count >= 50) ))
    ).

:- begin_tests(mutated).

test(a_document_loads_and_saves_as_it_was_or_is_a_syntax_error,
     forall(member(Family, [xml, html, json]))) :-
    expect_often([loaded, refused], for_seeds(1500, for_a_document(Family, reads))).

test(an_edited_document_comes_back_as_it_was_saved, forall(member(Family, [xml, html, json]))) :-
    expect_often([saved], for_seeds(600, for_a_document(Family, splices(Family)))).

:- end_tests(mutated).
