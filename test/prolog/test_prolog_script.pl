:- module(test_prolog_script, []).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module('../support/checks').
:- use_module('../support/scripts').

/** <module> examples/grep_prolog.pl, run as a script */

% Text is what src/a.pl holds afterwards.
grep(Arguments, Status, Output, Errors, Text) :-
    pack_path('examples/grep_prolog.pl', Script),
    in_empty_directory(( make_directory(src),
                         write_text('src/a.pl', "p(X) :-\n    \\+ member(X, [1]). % why\n"),
                         write_text('src/b.pl', "q(member(a, b)) :- member(c, d).\n"),
                         write_text('bad.pl', "p.\nq(a b).\n"),
                         swipl([Script|Arguments], Status, Output, Errors),
                         read_file_to_string('src/a.pl', Text, [])
                       )).

:- begin_tests(prolog_script).

test(it_prints_each_goal_with_its_place,
     Status-Output == exit(0)-"src/a.pl:2:8: member(X, [1])\nsrc/b.pl:1:20: member(c, d)\n") :-
    grep(['member(_, _)', src], Status, Output, "", _).

test(it_can_match_terms, Output == "src/b.pl:1:3: member(a, b)\n") :-
    grep(['--terms', 'member(a, _)', src], exit(0), Output, "", _).

test(no_match_is_exit_code_1, Status-Output == exit(1)-"") :-
    grep(['member(a, _)', src], Status, Output, "", _).

test(it_shows_a_diff_and_writes_nothing, Text == "p(X) :-\n    \\+ member(X, [1]). % why\n") :-
    grep(['\\+ member(A, B)', '--replace=\\+ memberchk(A, B)', src], exit(0), Output, "", Text),
    expect(sub_string(Output, _, _, _, "\n+    \\+ memberchk(X, [1]). % why\n")).

test(it_writes_when_told_to, Text == "p(X) :-\n    \\+ memberchk(X, [1]). % why\n") :-
    grep(['\\+ member(A, B)', '--replace=\\+ memberchk(A, B)', '--write', src], exit(0), "", "", Text).

test(it_reports_a_bad_file_and_goes_on, Status-Output == exit(2)-"src/b.pl:1:20: member(c, d)\n") :-
    grep(['member(c, _)', 'bad.pl', 'missing.pl', src], Status, Output, Errors, _),
    expect(sub_string(Errors, _, _, _, "bad.pl:2:")),
    expect(sub_string(Errors, _, _, _, "missing.pl")).

test(an_empty_replacement_is_refused, Text == "p(X) :-\n    \\+ member(X, [1]). % why\n") :-
    grep(['member(_, _)', '--replace=', '--write', src], exit(2), "", _, Text).

test(help_and_wrong_arguments) :-
    grep(['--help'], exit(0), Help, "", _),
    expect(string_concat("usage: ", _, Help)),
    forall(member(Arguments, [[p], ['--write', p, src], ['--unknown', p, src]]),
           expect(grep(Arguments, exit(2), "", Help, _))),
    expect(grep(['p(', src], exit(2), "", _, _)).

:- end_tests(prolog_script).
