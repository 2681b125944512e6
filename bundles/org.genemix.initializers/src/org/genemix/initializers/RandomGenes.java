package org.genemix.initializers;

import java.util.List;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;

/** Takes K genes at random, and gives every other gene to the nearest of them. */
public final class RandomGenes implements Initializer {
    @Override
    public List<Memberships> propose(StartRequest request) {
        double[][] profiles = request.profiles();
        Centres.Points genes = new Centres.Points(profiles);
        return Centres.distinctPartitions(
                request,
                random -> genes.nearest(Centres.sample(profiles, request.clusters(), random), request.supervisor()));
    }
}
