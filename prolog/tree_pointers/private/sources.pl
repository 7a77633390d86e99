:- module(tree_pointers_sources,
          [ write_stamp/0,
            same_sources/3              % +Pack, +Digest, +Times
          ]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Which C++ sources a library was built from

The build puts a _stamp_ into the library: a digest of the sources, and the time of each of their
files and directories. While no time has changed, loading reads none of them.
*/

%!  write_stamp is det.
%
%   The program's last two arguments are the pack's directory and a file, which gets the stamp as
%   C++. If it has that already, it keeps its time.

write_stamp :-
    current_prolog_flag(argv, Arguments),
    once(append(_, [Pack, File], Arguments)),
    paths(Pack, Paths),
    findall(Path-Time, ( member(Path, Paths), path_time(Pack, Path, Time) ), Times),
    digest(Pack, Paths, Digest),
    with_output_to(string(Text),
                   ( format('namespace tp::swipl {~nextern const char* const kStamp;~n'),
                     format('const char* const kStamp = "\'~w\'-["~n', [Digest]),
                     forall(member(Time, Times), format('R"(~q, )"~n', [Time])),
                     format('"end]";~n}~n')
                   )),
    (   exists_file(File),
        file_bytes(File, Text)
    ->  true
    ;   setup_call_cleanup(open(File, write, Out, [type(binary)]), write(Out, Text), close(Out))
    ).

%!  same_sources(+Pack:atom, +Digest:atom, +Times:list) is semidet.
%
%   The stamp is that of the sources in Pack, or Pack was installed without them.

same_sources(Pack, Digest, Times) :-
    (   \+ ( member(Path-Time, Times), \+ path_time(Pack, Path, Time) )
    ->  true
    ;   paths(Pack, Paths),
        ( Paths == [] ; digest(Pack, Paths, Digest) )
    ->  true
    ).

path_time(Pack, Path, Microseconds) :-
    atomic_list_concat([Pack, /, Path], File),
    catch(time_file(File, Seconds), error(_, _), fail),
    Microseconds is round(Seconds * 1_000_000).

paths(Pack, Paths) :-
    findall(Path, path_below(Pack, cpp, Path), Found),
    sort(Found, Paths).

% An editor's own files start with a dot or have another extension.
path_below(Pack, Start, Path) :-
    atomic_list_concat([Pack, /, Start], Full),
    (   exists_directory(Full)
    ->  (   Path = Start
        ;   directory_files(Full, Names),
            member(Name, Names),
            \+ sub_atom(Name, 0, _, _, '.'),
            atomic_list_concat([Start, /, Name], Below),
            path_below(Pack, Below, Path)
        )
    ;   is_source(Start),
        Path = Start
    ).

is_source(Path) :-
    file_name_extension(_, Extension, Path),
    memberchk(Extension, [cpp, hpp]).

digest(Pack, Paths, Digest) :-
    findall(Path-Hash,
            ( member(Path, Paths),
              is_source(Path),
              atomic_list_concat([Pack, /, Path], File),
              file_bytes(File, Bytes),
              variant_sha1(Bytes, Hash)
            ),
            Hashes),
    variant_sha1(Hashes, Digest).

file_bytes(File, Bytes) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]), read_string(In, _, Read), close(In)),
    Bytes = Read.
