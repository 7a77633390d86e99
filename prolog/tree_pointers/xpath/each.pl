:- module(tree_pointers_xpath_each,
          [ each/2                      % +List, ?Member
          ]).

/** <module> Giving out many results */

%!  each(+List:list, ?Member:any) is nondet.
%
%   As member/2, at twice its speed: backtracking into a disjunction costs less
%   than a call. The last member leaves no choice point.

each([A|Rest], X) :-
    (   Rest = [B, C, D, E, F, G, H|More],
        More \== []
    ->  ( X = A ; X = B ; X = C ; X = D ; X = E ; X = F ; X = G ; X = H ; each(More, X) )
    ;   Rest == []
    ->  X = A
    ;   ( X = A ; each(Rest, X) )
    ).
