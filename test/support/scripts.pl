:- module(scripts,
          [ pack_path/2,                % +Relative, -Path
            in_empty_directory/1,       % :Goal
            own_prolog/2,               % -Program, -Options
            swipl/4,                    % +Arguments, -Status, -Output, -Errors
            swipl_output/2,             % +Arguments, -Output
            write_text/2                % +File, +Text
          ]).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(checks).

/** <module> Running scripts as a user does, each in a new process */

:- meta_predicate in_empty_directory(0).

pack_path(Relative, Path) :-
    module_property(scripts, file(Here)),
    atom_concat('../../', Relative, FromHere),
    absolute_file_name(FromHere, Path, [relative_to(Here)]).

in_empty_directory(Goal) :-
    tmp_file(empty, Directory),
    setup_call_cleanup(( make_directory(Directory), working_directory(Old, Directory) ),
                       once(Goal),
                       ( working_directory(_, Old), delete_directory_and_contents(Directory) )).

% With Options, a new process loads the same build of the library as this one.
own_prolog(Swipl, ['-f', none, '--no-packs'|Paths]) :-
    current_prolog_flag(executable, Swipl),
    current_prolog_flag(os_argv, Own),
    findall(Option, ( nextto('-p', Path, Own), member(Option, ['-p', Path]) ), Paths).

% A warning makes the process fail.
swipl(Arguments, Status, Output, Errors) :-
    own_prolog(Swipl, Own),
    append([Own, ['--on-error=status', '--on-warning=status'], Arguments], All),
    tmp_file_stream(utf8, ErrorFile, ErrorStream),
    process_create(Swipl, All,
                   [stdin(null), stdout(pipe(Out)), stderr(stream(ErrorStream)), process(Process)]),
    close(ErrorStream),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_string(Out, _, Printed), close(Out)),
    process_wait(Process, Ended),
    read_file_to_string(ErrorFile, Complaints, [encoding(utf8)]),
    delete_file(ErrorFile),
    Status-Output-Errors = Ended-Printed-Complaints.

% The run must succeed without a complaint.
swipl_output(Arguments, Output) :-
    swipl(Arguments, Status, Output, Errors),
    format(user_error, '~s', [Errors]),
    expect_equal(Status-Errors, exit(0)-"").

write_text(File, Text) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).
